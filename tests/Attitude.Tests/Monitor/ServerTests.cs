using System.Net;
using Attitude.Analysis;
using Attitude.Cli.Monitor;
using Attitude.Cli.Serial;

namespace Attitude.Tests.Monitor;

public class ServerTests
{
    private readonly LiveState _state = new(TimeProvider.System);

    [Theory]
    [InlineData("", null, null, HttpStatusCode.OK)]
    [InlineData("events", "localhost:9000", "http://localhost:9000", HttpStatusCode.OK)]
    [InlineData("", "site.example", null, HttpStatusCode.Forbidden)]
    [InlineData("events", "localhost.site.example", null, HttpStatusCode.Forbidden)]
    [InlineData("events", null, "http://site.example", HttpStatusCode.Forbidden)]
    [InlineData("events", null, "http://127.0.0.1:1", HttpStatusCode.Forbidden)]
    [InlineData("events", null, "null", HttpStatusCode.Forbidden)]
    [InlineData("attitude.dll", null, null, HttpStatusCode.NotFound)]
    public async Task OnlyItsOwnPageIsAnswered(string path, string? host, string? origin, HttpStatusCode expected)
    {
        using var server = PageServer.Start(_state, 0);
        using var client = new HttpClient(new HttpClientHandler { UseProxy = false });
        client.DefaultRequestHeaders.Host = host;
        if (origin is not null)
        {
            client.DefaultRequestHeaders.Add("Origin", origin);
        }

        using HttpResponseMessage response = await client.GetAsync(server.Url + path, HttpCompletionOption.ResponseHeadersRead);

        Assert.StartsWith("http://127.0.0.1:", server.Url);
        Assert.Equal(expected, response.StatusCode);
    }

    [Fact]
    public void ATakenOrImpossiblePortNamesTheOption()
    {
        using var first = PageServer.Start(_state, 0);
        Assert.All([new Uri(first.Url).Port, 70_000], port => Assert.Contains("--http-port", Assert.Throws<BadInputException>(() => PageServer.Start(_state, port)).Message));
    }

    [Fact]
    public void APageGetsEachPointOnceAndALateOneOnlyTheRecentPast()
    {
        var early = new LiveState.Cursor();
        for (int i = 0; i < 10_000; i++)
        {
            _state.Add(new LinkEvent.Received(BoardLine.Parse(Rows.Of(i, roll: i / 100f))));
            Assert.Equal(i / 100f, Assert.Single(_state.UpdateSince(early).Points).Roll);
        }

        PagePoint[] late = _state.UpdateSince(new LiveState.Cursor()).Points;

        Assert.Equal((2500, 75f, 99.99f), (late.Length, late[0].Roll, late[^1].Roll));
    }
}
