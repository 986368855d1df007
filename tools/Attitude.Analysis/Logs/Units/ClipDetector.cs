using System.Numerics;

namespace Attitude.Analysis.Logs.Units;

/// <summary>
/// Tells when a sensor is at the end of its range, which a log does not state. Such an end is the furthest that an axis ever goes,
/// is reached again and again, and is close to one of the MPU6050's ranges.
/// </summary>
/// <param name="narrowest">The narrowest range, in g or °/s. The other three double it in turn.</param>
/// <param name="fullScale">What 32767 counts are in g or °/s, or infinity if the log is not in counts.</param>
internal sealed class ClipDetector(float narrowest, float fullScale)
{
    // An offset that the logger took off moves an end by up to this share.
    private const float Moved = 0.12f, OnRange = 0.004f;

    // No end is looked for below this share of the narrowest range.
    private const float Lowest = 0.75f;

    // For each axis and sign.
    private readonly End[] _ends = new End[6];
    private Vector3 _last;
    private float _furthest;

    public static float Peak(Vector3 value) => Math.Max(Math.Abs(value.X), Math.Max(Math.Abs(value.Y), Math.Abs(value.Z)));

    /// <summary>Learns from a reading in g or °/s.</summary>
    public void Learn(Vector3 value)
    {
        Vector3 last = _last;
        _last = value;
        if (value == last || Peak(value) < narrowest * Lowest)
        {
            return;
        }

        for (int axis = 0; axis < 3; axis++)
        {
            ref End end = ref _ends[value[axis] < 0 ? axis + 3 : axis];
            float size = Math.Abs(value[axis]);
            if (size > end.Size)
            {
                end = new End(size, 1, 1, false);
                _furthest = Math.Max(_furthest, size);
            }
            else if (size == end.Size)
            {
                int run = value[axis] == last[axis] ? end.Run + 1 : 1;
                float off = DistanceFromRange(size);
                end = new End(size, end.Hits + 1, run, end.IsRail || (off < OnRange && (run > 1 || end.Hits > 1)) || (off < Moved && run >= 5) || (run >= 10 && IsMirrored(size)));
            }
        }
    }

    /// <summary>Whether a reading in g or °/s is at an end, by what has been learned.</summary>
    public bool IsClipped(Vector3 value)
    {
        float peak = Peak(value);
        if (peak < _furthest * (1 - (2 * Moved)) || peak < narrowest * Lowest)
        {
            return false;
        }

        // All axes share a range, so one that merely touches the end found on another is clipped too.
        foreach (End end in _ends)
        {
            if (end.IsRail && (Vector3.Any(Vector3.Abs(value), end.Size) || (Math.Abs(peak - end.Size) < end.Size * 0.001f && _furthest < end.Size * 1.001f)))
            {
                return true;
            }
        }

        return Math.Abs((peak / fullScale) - 1) < 0.0002f;
    }

    // Where the unit is wrong the end is at no known range, but it shows on several axes or signs alike.
    private bool IsMirrored(float size) => _ends.Count(end => end.Hits >= 10 && Math.Abs(end.Size - size) < size * 0.002f) > 2;

    private float DistanceFromRange(float size) => Enumerable.Range(0, 4).Min(range => Math.Abs((size / (narrowest * (1 << range))) - 1));

    private readonly record struct End(float Size, int Hits, int Run, bool IsRail);
}
