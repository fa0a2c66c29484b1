using System.Collections.Concurrent;
using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Http;

namespace EdgeRisk.Service.Access;

/// <summary>Checks names and passwords, one at a time, so that guessing cannot take more than one core from the plant.</summary>
/// <param name="blocked">Told an address when it has failed too often.</param>
internal sealed class PasswordCheck(AccountFile accounts, TimeProvider time, Action<string> blocked) : IDisposable
{
    // An unknown name takes as long as a wrong password.
    private static readonly Lazy<Account> Nobody = new(() => Account.Create("nobody", RandomNumberGenerator.GetHexString(32), readOnly: true));

    private readonly LoginLimit _limit = new(time);
    private readonly SemaphoreSlim _turn = new(1);

    // A program sends its password with every request; hashing it slowly each time would keep a Pi busy.
    private readonly ConcurrentDictionary<Account, byte[]> _accepted = [];

    /// <exception cref="BadHttpRequestException">The login is wrong, or has been wrong too often.</exception>
    public async Task<Account> VerifyAsync(string name, string password, string address, CancellationToken cancel)
    {
        var account = accounts.Find(name);
        var mark = HMACSHA256.HashData(Encoding.UTF8.GetBytes(account?.SessionKey ?? ""), Encoding.UTF8.GetBytes(password));
        name = name[..Math.Min(name.Length, Account.LongestName)];
        RefuseIfBlocked(address, name);
        if (account is not null && _accepted.TryGetValue(account, out var known) && CryptographicOperations.FixedTimeEquals(mark, known))
        {
            return account;
        }

        await _turn.WaitAsync(cancel);
        try
        {
            RefuseIfBlocked(address, name);
            if ((account ?? Nobody.Value).Accepts(password) && account is not null)
            {
                _accepted[account] = mark;
                return account;
            }

            _limit.Failed(address, name);
            if (_limit.Blocks(address, name))
            {
                blocked(address);
            }

            throw new BadHttpRequestException("wrong name or password", StatusCodes.Status401Unauthorized);
        }
        finally
        {
            _turn.Release();
        }
    }

    public void Dispose() => _turn.Dispose();

    private void RefuseIfBlocked(string address, string name)
    {
        if (_limit.Blocks(address, name))
        {
            throw new BadHttpRequestException("too many failed logins; wait a minute", StatusCodes.Status429TooManyRequests);
        }
    }
}
