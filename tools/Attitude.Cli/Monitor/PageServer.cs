using System.Net;
using System.Runtime.CompilerServices;
using Attitude.Analysis;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Attitude.Cli.Monitor;

/// <summary>Serves the live page, and the stream of updates behind it, to this computer alone.</summary>
internal sealed class PageServer : IDisposable
{
    /// <summary>Tried first when no port is asked for, so that an open page finds the next run too.</summary>
    public const int UsualPort = 6050;

    private static readonly TimeSpan UpdatePeriod = TimeSpan.FromMilliseconds(33);

    private readonly WebApplication _app;

    private PageServer(LiveState state, int port)
    {
        // The empty builder reads no environment variable or file, so nothing can add another address.
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, port));
        builder.Services.AddRoutingCore();
        builder.Services.AddSingleton<IHostLifetime, NoSignalHandling>();
        builder.Services.Configure<HostOptions>(host => host.ShutdownTimeout = TimeSpan.FromSeconds(1));
        _app = builder.Build();
        _app.Use(Guard);
        _app.MapGet("/events", (CancellationToken gone) => TypedResults.ServerSentEvents(Updates(state, gone)));
        _app.MapGet("/{name=index.html}", (string name) => PageFile(name));
    }

    public string Url => _app.Urls.Single() + "/";

    /// <param name="port">0 for any free port; null for the usual one or, if that is taken, any.</param>
    public static PageServer Start(LiveState state, int? port)
    {
        if (port is < IPEndPoint.MinPort or > IPEndPoint.MaxPort)
        {
            throw new BadInputException($"--http-port must be from 0 to {IPEndPoint.MaxPort}, not {port}.");
        }

        var server = new PageServer(state, port ?? UsualPort);
        try
        {
            server._app.StartAsync().GetAwaiter().GetResult();
            return server;
        }
        catch (Exception e) when (e is IOException or System.Net.Sockets.SocketException)
        {
            server.Dispose();
            return port is null
                ? Start(state, 0)
                : throw new BadInputException($"Cannot serve the page on port {port}: {e.GetBaseException().Message}. Choose another --http-port, or 0 for any free one.");
        }
    }

    public void Dispose()
    {
        _app.StopAsync().GetAwaiter().GetResult();
        ((IDisposable)_app).Dispose();
    }

    /// <summary>Host stops a site whose name has been pointed at loopback; Origin stops a site that asks loopback outright.</summary>
    private static Task Guard(HttpContext context, RequestDelegate next)
    {
        HttpRequest request = context.Request;
        bool ourHost = request.Host.Host == "127.0.0.1" || request.Host.Host.Equals("localhost", StringComparison.OrdinalIgnoreCase);
        bool ourOrigin = request.Headers.Origin.Count == 0 || request.Headers.Origin == $"http://{request.Host}";
        if (!ourHost || !ourOrigin)
        {
            context.Response.StatusCode = StatusCodes.Status403Forbidden;
            return context.Response.WriteAsync("Open the address that attitude monitor printed.\n");
        }

        IHeaderDictionary headers = context.Response.Headers;
        headers.ContentSecurityPolicy = "default-src 'self'; frame-ancestors 'none'";
        headers.XContentTypeOptions = "nosniff";
        headers.CacheControl = "no-store";
        return next(context);
    }

    private static IResult PageFile(string name)
    {
        string type = Path.GetExtension(name) switch
        {
            ".js" => "text/javascript",
            ".css" => "text/css",
            ".svg" => "image/svg+xml",
            _ => "text/html",
        };
        return typeof(PageServer).Assembly.GetManifestResourceStream($"Page/{name}") is { } file
            ? Results.Stream(file, $"{type}; charset=utf-8")
            : Results.NotFound();
    }

    /// <summary>Each page pulls at its own pace, so a slow one never holds up the port or the recording.</summary>
    private async IAsyncEnumerable<PageUpdate> Updates(LiveState state, [EnumeratorCancellation] CancellationToken gone)
    {
        var sent = new LiveState.Cursor();
        while (!gone.IsCancellationRequested && !_app.Lifetime.ApplicationStopping.IsCancellationRequested)
        {
            yield return state.UpdateSince(sent);
            await Task.Delay(UpdatePeriod, CancellationToken.None);
        }
    }

    /// <summary>The command handles Ctrl+C itself, to finish the recording first.</summary>
    private sealed class NoSignalHandling : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
