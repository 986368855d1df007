using System.Collections.Concurrent;
using PuppeteerSharp;

namespace Attitude.Tests.Support;

/// <summary>One page in headless Chromium, which is the program named in ATTITUDE_CHROMIUM or else the one on PATH.</summary>
internal sealed class Browser : IAsyncDisposable
{
    private const int TimeoutMs = 120_000;
    private static readonly string[] Names = ["chromium", "chromium-browser", "google-chrome", "chrome", "chrome.exe", "msedge.exe"];

    private readonly IBrowser _browser;

    private Browser(IBrowser browser, IPage page)
    {
        (_browser, Page) = (browser, page);
        page.DefaultTimeout = page.DefaultNavigationTimeout = TimeoutMs;
        page.PageError += (_, e) => Errors.Enqueue(e.Message);
        page.Request += (_, e) => Requests.Enqueue(e.Request.Url);
        page.Console += (_, e) =>
        {
            if (e.Message.Type == ConsoleType.Error)
            {
                Errors.Enqueue(e.Message.Text);
            }
        };
    }

    public IPage Page { get; }

    /// <summary>Script errors and console errors so far.</summary>
    public ConcurrentQueue<string> Errors { get; } = new();

    /// <summary>Every address that the page has asked for.</summary>
    public ConcurrentQueue<string> Requests { get; } = new();

    /// <summary>Opens an address or a file. Skips the calling [SkippableFact] where there is no Chromium.</summary>
    public static async Task<Browser> Open(string address, int width = 1280, int height = 900)
    {
        string program = Find();
        Skip.If(program is null, "Needs Chromium: put it on PATH, or name it in ATTITUDE_CHROMIUM.");
        string[] args = ["--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update", "--disable-sync"];
        IBrowser chromium = await Puppeteer.LaunchAsync(new LaunchOptions
        {
            ExecutablePath = program,
            Headless = true,
            Timeout = TimeoutMs,
            DefaultViewport = new ViewPortOptions { Width = width, Height = height },

            // Chromium's sandbox does not start as root.
            Args = Environment.IsPrivilegedProcess && !OperatingSystem.IsWindows() ? [.. args, "--no-sandbox"] : args,
        });
        try
        {
            var browser = new Browser(chromium, await chromium.NewPageAsync());
            await browser.Page.GoToAsync(File.Exists(address) ? new Uri(Path.GetFullPath(address)).AbsoluteUri : address);
            return browser;
        }
        catch
        {
            await chromium.DisposeAsync();
            throw;
        }
    }

    /// <summary>Saves the whole page as NAME.png in the folder named in ATTITUDE_SCREENSHOTS, if that is set.</summary>
    public async Task Screenshot(string name)
    {
        if (Environment.GetEnvironmentVariable("ATTITUDE_SCREENSHOTS") is { Length: > 0 } folder)
        {
            await Page.ScreenshotAsync(Path.Combine(Directory.CreateDirectory(folder).FullName, name + ".png"), new ScreenshotOptions { FullPage = true });
        }
    }

    public ValueTask DisposeAsync() => _browser.DisposeAsync();

    private static string Find() =>
        Environment.GetEnvironmentVariable("ATTITUDE_CHROMIUM") is { Length: > 0 } named
            ? named
            : (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
                .SelectMany(folder => Names.Select(name => Path.Combine(folder, name)))
                .FirstOrDefault(File.Exists);
}
