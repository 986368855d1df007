using System.Net;
using System.Net.Sockets;
using System.Runtime.InteropServices;
using Attitude.Analysis;

namespace Attitude.Cli.Monitor;

/// <summary>Sends angles to OpenTrack's input "UDP over network".</summary>
internal sealed class OpenTrackSender : IDisposable
{
    public const string UsualAddress = "127.0.0.1:4242";

    private readonly TextWriter _notes;
    private readonly Socket _socket;
    private bool _failing;

    /// <exception cref="BadInputException">The address is not a host and a port, or the host is unknown.</exception>
    public OpenTrackSender(string address, TextWriter notes)
    {
        _notes = notes;
        Target = Resolve(address);

        // The socket is not connected, so it is no error that OpenTrack has not been started yet.
        _socket = new Socket(Target.AddressFamily, SocketType.Dgram, ProtocolType.Udp);
    }

    public IPEndPoint Target { get; }

    /// <summary>Sends one pose, given in degrees with the board's signs. A failure is told once, and the next pose is tried all the same.</summary>
    public void Send(double yaw, double pitch, double roll)
    {
        // A position, and then three angles that each run against ours: yaw to the right, pitch up and roll to the left.
        ReadOnlySpan<double> pose = [0, 0, 0, -yaw, -pitch, -roll];
        try
        {
            _socket.SendTo(MemoryMarshal.AsBytes(pose), Target);
            _failing = false;
        }
        catch (SocketException e)
        {
            if (!_failing)
            {
                _notes.WriteLine($"warning: cannot send to {Target}: {e.Message}");
            }

            _failing = true;
        }
    }

    public void Dispose() => _socket.Dispose();

    private static IPEndPoint Resolve(string address)
    {
        if (!Uri.TryCreate($"udp://{address}", UriKind.Absolute, out Uri? uri) || uri is not { Port: > 0, UserInfo: "", PathAndQuery: "/", Fragment: "" })
        {
            throw new BadInputException($"--opentrack needs a host and a port from 1 to 65535, such as {UsualAddress}, not '{address}'.");
        }

        try
        {
            IPAddress[] found = Dns.GetHostAddresses(uri.IdnHost);
            return new IPEndPoint(Array.Find(found, each => each.AddressFamily == AddressFamily.InterNetwork) ?? found[0], uri.Port);
        }
        catch (Exception e) when (e is SocketException or ArgumentException)
        {
            throw new BadInputException($"--opentrack: no computer has the name or address '{uri.Host}'. For this computer, use {UsualAddress}.");
        }
    }
}
