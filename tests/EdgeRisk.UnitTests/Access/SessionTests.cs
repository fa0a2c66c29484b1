using EdgeRisk.Service.Access;
using EdgeRisk.Tests.Support;
using Microsoft.Extensions.Time.Testing;

namespace EdgeRisk.UnitTests.Access;

public sealed class SessionTests
{
    [Fact]
    public void A_session_changes_for_a_shift_reads_for_longer_and_ends_with_its_password()
    {
        using var folder = new TempFolder();
        var (accounts, time) = (new AccountFile(folder.Path), new FakeTimeProvider());
        accounts.Set(Account.Create("ana", "first password", readOnly: false));
        var sessions = new Sessions(accounts, time);
        var cookie = sessions.Begin(accounts.Find("ana")!);
        Assert.True(sessions.Find(cookie)?.MayChange);
        Assert.All(Enumerable.Range(0, cookie.Length), at => Assert.Null(sessions.Find(cookie.Remove(at, 1).Insert(at, cookie[at] == '9' ? "8" : "9"))));

        time.Advance(TimeSpan.FromHours(12));
        Assert.False(sessions.Find(cookie)?.MayChange);

        var later = sessions.Begin(accounts.Find("ana")!);
        time.Advance(TimeSpan.FromDays(89.9));
        Assert.Equal((false, true), (sessions.Find(cookie) is not null, sessions.Find(later) is not null));

        accounts.Set(Account.Create("ana", "second password", readOnly: false));
        Assert.Null(sessions.Find(later));
    }

    [Fact]
    public void Failed_logins_block_one_address_for_a_minute_and_nobody_else()
    {
        var time = new FakeTimeProvider();
        var limit = new LoginLimit(time);
        Enumerable.Range(0, LoginLimit.PerAddress).ToList().ForEach(guess => limit.Failed("there", $"name {guess}"));

        Assert.Equal((true, false), (limit.Blocks("there", "ana"), limit.Blocks("here", "name 1")));
        time.Advance(LoginLimit.Window);
        Assert.False(limit.Blocks("there", "ana"));
    }
}
