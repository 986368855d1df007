using System.Net;
using System.Net.Sockets;
using System.Runtime.InteropServices;

namespace Attitude.Tests.Monitor;

/// <summary>Takes poses on a free loopback port, as OpenTrack's input "UDP over network" reads them.</summary>
internal sealed class OpenTrackStandIn : IDisposable
{
    private readonly Socket _socket = new(AddressFamily.InterNetwork, SocketType.Dgram, ProtocolType.Udp) { ReceiveTimeout = (int)Wait.Limit.TotalMilliseconds };

    public OpenTrackStandIn() => _socket.Bind(new IPEndPoint(IPAddress.Loopback, 0));

    public string Address => _socket.LocalEndPoint.ToString();

    /// <summary>The next datagram's yaw, pitch and roll.</summary>
    public double[] Next()
    {
        byte[] datagram = new byte[100];
        Assert.Equal(6 * sizeof(double), _socket.Receive(datagram));
        double[] pose = MemoryMarshal.Cast<byte, double>(datagram)[..6].ToArray();
        Assert.Equal([0, 0, 0], pose[..3]);
        return pose[3..];
    }

    public void AssertNext(double yaw, double pitch, double roll, double within = 0.01) =>
        Assert.Equal([yaw, pitch, roll], Next(), (wanted, sent) => Math.Abs(wanted - sent) < within);

    public void Dispose() => _socket.Dispose();
}
