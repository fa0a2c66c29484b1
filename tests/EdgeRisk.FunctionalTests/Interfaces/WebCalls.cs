using System.Net;
using System.Text;
using EdgeRisk.Tests.Support;

namespace EdgeRisk.FunctionalTests.Interfaces;

internal static class WebCalls
{
    public const string Password = "correct horse";

    public static HttpClient Client(this RunningService service, string? name = null, string password = Password)
    {
        var client = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = service.Page };
        client.DefaultRequestHeaders.Authorization = name is null ? null : new("Basic", Convert.ToBase64String(Encoding.UTF8.GetBytes($"{name}:{password}")));
        return client;
    }

    public static void AddOperator(this RunningService service, string name, params string[] options)
    {
        using var add = new ChildProcess(ChildProcess.EdgeRiskPath, ["operator", "add", name, "--data", service.Data, .. options]);
        add.Input.WriteLine(Password);
        add.Wait().Succeeded();
    }

    /// <summary>The status of a GET, or with a body of a POST.</summary>
    public static int Ask(this HttpClient client, string path, string? body = null, (string Name, string Value)? header = null, string type = "application/json")
    {
        using var request = new HttpRequestMessage(body is null ? HttpMethod.Get : HttpMethod.Post, path) { Content = body is null ? null : new StringContent(body, null, type) };
        if (header is var (name, value))
        {
            request.Headers.Add(name, value);
        }

        using var response = client.Send(request);
        return (int)response.StatusCode;
    }

    public static bool Answers(this HttpClient client)
    {
        try
        {
            return client.Ask("/healthz") == (int)HttpStatusCode.OK;
        }
        catch (HttpRequestException)
        {
            return false;
        }
    }

    /// <summary>The page's listener comes up a moment after the socket.</summary>
    public static HttpClient WhenUp(this HttpClient client)
    {
        Eventually.True(client.Answers, "the page answers");
        return client;
    }
}
