using System.Numerics;
using Attitude.Cli.Serial;
using Attitude.Estimation;

namespace Attitude.Cli.Monitor;

/// <summary>Turns each line of angles into the pose of the head that wears the board, and sends it to OpenTrack.</summary>
internal sealed class HeadTracker(OpenTrackSender sender, TextWriter notes, bool isVirtual)
{
    /// <summary>What the board needs.</summary>
    public const string Settings = "estimator=precise format=csv fields=yaw output_rate=100";

    // Centring takes the head to be level and facing the screen. The board's tilt is then how it sits on the head.
    private Quaternion _worldToScreen = Quaternion.Identity, _headToBoard = Quaternion.Identity;
    private volatile bool _centreWanted;
    private bool _toldOfYaw;

    /// <summary>A tracker that is centred by each line typed on <paramref name="keyboard"/>.</summary>
    public static HeadTracker Start(OpenTrackSender sender, TextReader keyboard, TextWriter notes, bool isVirtual)
    {
        var tracker = new HeadTracker(sender, notes, isVirtual);
        new Thread(() => tracker.FollowKeyboard(keyboard)) { IsBackground = true }.Start();
        notes.WriteLine($"Sending the angles to OpenTrack at {sender.Target}. Look straight ahead and press Enter to centre them.");
        return tracker;
    }

    /// <summary>Makes the next pose straight ahead. Any thread may call it.</summary>
    public void Centre() => _centreWanted = true;

    public void Add(BoardLine line)
    {
        if (line is not BoardLine.Angles angles || angles.Flags?.HasFlag(EstimateFlags.Settling) == true)
        {
            return;
        }

        // After a late start, one of the cells may be the yaw, and the board has yet to say which.
        if (angles is { Cells.Length: > 0, Fields.Count: 0 })
        {
            return;
        }

        Quaternion heading = Turn(Vector3.UnitZ, YawOf(angles));
        Quaternion tilt = Turn(Vector3.UnitY, angles.Pitch) * Turn(Vector3.UnitX, angles.Roll);
        if (_centreWanted)
        {
            _centreWanted = false;
            _worldToScreen = Quaternion.Conjugate(heading);
            _headToBoard = Quaternion.Conjugate(tilt);
            notes.WriteLine("Centred.");
        }

        Send(_worldToScreen * heading * tilt * _headToBoard);
    }

    private static Quaternion Turn(Vector3 axis, float degrees) => Quaternion.CreateFromAxisAngle(axis, float.DegreesToRadians(degrees));

    private static double Degrees(double y, double x) => double.RadiansToDegrees(Math.Atan2(y, x));

    private void Send(Quaternion head)
    {
        Vector3 nose = Vector3.Transform(Vector3.UnitX, head);
        Vector3 left = Vector3.Transform(Vector3.UnitY, head);
        Vector3 crown = Vector3.Transform(Vector3.UnitZ, head);
        sender.Send(yaw: Degrees(nose.Y, nose.X), pitch: Degrees(-nose.Z, double.Hypot(nose.X, nose.Y)), roll: Degrees(left.Z, crown.Z));
    }

    private float YawOf(BoardLine.Angles angles)
    {
        if (angles.Fields.TryGetValue("yaw", out float[]? yaw))
        {
            return yaw[0];
        }

        if (!_toldOfYaw)
        {
            _toldOfYaw = true;
            string remedy = isVirtual ? "Add --estimator precise --format csv --fields yaw." : $"Stop the monitor, and run: attitude settings {Settings}";
            notes.WriteLine($"warning: the board sends no yaw, so OpenTrack cannot follow a turn to the left or right. {remedy}");
        }

        return 0;
    }

    private void FollowKeyboard(TextReader keyboard)
    {
        try
        {
            while (keyboard.ReadLine() is not null)
            {
                Centre();
            }
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            // Some ways of starting a program leave it no input to read. OpenTrack's own key still centres.
        }
    }
}
