using System.Security.Cryptography;
using EdgeRisk.Model.Words;
using Microsoft.AspNetCore.Identity;
using Microsoft.Extensions.Options;

namespace EdgeRisk.Service.Access;

/// <summary>Someone who may log in over HTTP.</summary>
/// <param name="Hash">Salted PBKDF2 of the password.</param>
/// <param name="SessionKey">Signs this account's cookies. A new password brings a new key, which ends its sessions.</param>
internal sealed record Account(string Name, string Hash, string SessionKey, bool ReadOnly)
{
    public const int ShortestPassword = 8;
    public const int LongestPassword = 200;
    public const int LongestName = 64;

    private static readonly PasswordHasher<string> Hasher = new(Options.Create(new PasswordHasherOptions { IterationCount = 210_000 }));

    public static Account Create(string name, string password, bool readOnly)
    {
        // HTTP Basic ends a name at its first colon.
        if (name.Length is 0 or > LongestName || name.Contains(':') || name != PlainText.OneLine(name).Trim())
        {
            throw new BadInputException($"an operator's name is 1 to {LongestName} characters, with no ':' or control characters");
        }

        return password.Length is >= ShortestPassword and <= LongestPassword
            ? new Account(name, Hasher.HashPassword(name, password), RandomNumberGenerator.GetHexString(64), readOnly)
            : throw new BadInputException($"a password is {ShortestPassword} to {LongestPassword} characters");
    }

    /// <summary>Slow on purpose.</summary>
    public bool Accepts(string password) => Hasher.VerifyHashedPassword(Name, Hash, password) != PasswordVerificationResult.Failed;
}
