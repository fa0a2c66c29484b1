using System.Text.RegularExpressions;
using EdgeRisk.Tests.Support;

namespace EdgeRisk.FunctionalTests.Field;

public sealed class DcsBlockTests
{
    [NeedsFact("mbpoll")]
    public void A_block_that_runs_past_the_last_point_ends_in_zeros()
    {
        var port = Peers.FreePort();
        using var service = new RunningService(SmallSite.Unwired(site: $"modbus-server: {{listen: \"127.0.0.1:{port}\"}}"));

        Eventually.Passes(() => Assert.Matches("^[1-3] .*( 0){50}$", Read(1000)));
        Assert.Matches("^0( 0){99}$", Read(60000));

        string Read(int address)
        {
            var printed = ChildProcess.Run("mbpoll", $"-0 -1 -o 10 -p {port} -r {address} -c 100 127.0.0.1".Split(' ')).Succeeded().Output;
            return string.Join(' ', Regex.Matches(printed, @"\]:\s+(\d+)").Select(match => match.Groups[1].Value));
        }
    }
}
