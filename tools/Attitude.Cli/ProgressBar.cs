using System.Text;
using Spectre.Console;

namespace Attitude.Cli;

/// <summary>Shows the progress of long work on standard error, and nothing when that is redirected.</summary>
internal sealed class ProgressBar
{
    private readonly ProgressTask? _task;

    private ProgressBar(ProgressTask? task, TextWriter messages) => (_task, Messages) = (task, messages);

    /// <summary>Standard error. While the bar shows, lines written here appear above it.</summary>
    public TextWriter Messages { get; }

    /// <summary>Runs <paramref name="work"/> under a bar, which is erased afterwards.</summary>
    /// <param name="terminal">Where to show it.</param>
    /// <param name="label">What is being done.</param>
    /// <param name="work">The work, which reports to the bar.</param>
    /// <param name="printsData">Whether the work writes to standard output; if that is the screen too, there is no bar.</param>
    public static T Run<T>(Terminal terminal, string label, Func<ProgressBar, T> work, bool printsData = false)
    {
        if (terminal.Error != Console.Error || Console.IsErrorRedirected || (printsData && !Console.IsOutputRedirected))
        {
            return work(new ProgressBar(null, terminal.Error));
        }

        IAnsiConsole console = AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(terminal.Error), Interactive = InteractionSupport.Yes });

        // Ctrl+C ends the process before the bar can give the cursor back.
        void ShowCursor(object? sender, ConsoleCancelEventArgs e) => console.Cursor.Show();
        Console.CancelKeyPress += ShowCursor;
        try
        {
            return console.Progress()
                .AutoClear(true)
                .Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new PercentageColumn(), new RemainingTimeColumn())
                .Start(context => work(new ProgressBar(context.AddTask(Markup.Escape(label), maxValue: 1), new LineWriter(console))));
        }
        finally
        {
            Console.CancelKeyPress -= ShowCursor;
        }
    }

    /// <summary>Sets how much is done, from 0 to 1, or NaN where that is unknown.</summary>
    public void Report(double fraction)
    {
        if (_task is not null)
        {
            _task.IsIndeterminate = double.IsNaN(fraction);
            _task.Value = double.IsNaN(fraction) ? 0 : fraction;
        }
    }

    private sealed class LineWriter(IAnsiConsole console) : TextWriter
    {
        private readonly StringBuilder _line = new();

        public override Encoding Encoding => Encoding.Unicode;

        public override void Write(char value)
        {
            if (value == '\n')
            {
                console.WriteLine(_line.ToString().TrimEnd('\r'));
                _line.Clear();
            }
            else
            {
                _line.Append(value);
            }
        }
    }
}
