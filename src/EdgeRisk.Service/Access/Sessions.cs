using System.Buffers.Text;
using System.Collections.Concurrent;
using System.Security.Cryptography;
using System.Text;

namespace EdgeRisk.Service.Access;

/// <summary>Login cookies. They are signed, not stored, so a wall screen comes back by itself after the service restarts.</summary>
internal sealed class Sessions(AccountFile accounts, TimeProvider time)
{
    /// <summary>One shift. After it a session only reads, so that the next shift does not act under this name.</summary>
    public static readonly TimeSpan ChangesFor = TimeSpan.FromHours(12);

    public static readonly TimeSpan ReadsFor = TimeSpan.FromDays(90);

    private readonly ConcurrentDictionary<string, bool> _ended = [];

    public string Begin(Account account) =>
        Signed(account, $"{Base64Url.EncodeToString(Encoding.UTF8.GetBytes(account.Name))}.{time.GetUtcNow().ToUnixTimeSeconds()}.{RandomNumberGenerator.GetHexString(16)}");

    /// <summary>Null for a cookie that is forged, ended or too old.</summary>
    public (Account Account, bool MayChange)? Find(string? cookie)
    {
        if (cookie?.Split('.') is not [var name, var began, var nonce, _] || !Base64Url.IsValid(name) || !long.TryParse(began, out var seconds) || _ended.ContainsKey(cookie))
        {
            return null;
        }

        var account = accounts.Find(Encoding.UTF8.GetString(Base64Url.DecodeFromChars(name)));
        if (account is null || !CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(cookie), Encoding.UTF8.GetBytes(Signed(account, $"{name}.{began}.{nonce}"))))
        {
            return null;
        }

        // After the clock has gone back the age is unknown: the screen keeps reading, and a change needs a new login.
        var age = time.GetUtcNow() - DateTimeOffset.FromUnixTimeSeconds(seconds);
        return age < ReadsFor ? (account, !account.ReadOnly && age.Duration() < ChangesFor) : null;
    }

    public void End(string? cookie)
    {
        if (Find(cookie) is not null)
        {
            _ended[cookie!] = true;
        }
    }

    private static string Signed(Account account, string text) =>
        $"{text}.{Base64Url.EncodeToString(HMACSHA256.HashData(Encoding.UTF8.GetBytes(account.SessionKey), Encoding.UTF8.GetBytes(text)))}";
}
