// Signatures of nanoFramework.System.Math 1.5.116.
// nanoCLR finds a native method by its position and checks a sum over all of them: keep every member, in this order.
using System.Runtime.CompilerServices;

namespace System
{
    public static class Math
    {
        public const double PI = 3.141592653589793;
        public const double E = 2.718281828459045;

        private const MethodImplOptions Native = MethodImplOptions.InternalCall;

        public static int Abs(int x) => x < 0 ? -x : x;
        [MethodImpl(Native)] public static extern double Abs(double x);
        [MethodImpl(Native)] public static extern float Abs(float x);
        [MethodImpl(Native)] public static extern double Acos(double x);
        [MethodImpl(Native)] public static extern double Asin(double x);
        [MethodImpl(Native)] public static extern double Atan(double x);
        [MethodImpl(Native)] public static extern double Atan2(double y, double x);
        [MethodImpl(Native)] public static extern double Cbrt(double x);
        [MethodImpl(Native)] public static extern double Ceiling(double x);
        public static double Clamp(double x, double min, double max) => x < min ? min : max < x ? max : x;
        public static long Clamp(long x, long min, long max) => x < min ? min : max < x ? max : x;
        public static float Clamp(float x, float min, float max) => x < min ? min : max < x ? max : x;
        public static ulong Clamp(ulong x, ulong min, ulong max) => x < min ? min : max < x ? max : x;
        [MethodImpl(Native)] public static extern double Cos(double x);
        [MethodImpl(Native)] public static extern double Cosh(double x);
        [MethodImpl(Native)] public static extern double Exp(double x);
        [MethodImpl(Native)] public static extern double Floor(double x);
        [MethodImpl(Native)] public static extern double IEEERemainder(double x, double y);
        [MethodImpl(Native)] public static extern double Log(double x);
        [MethodImpl(Native)] public static extern double Log10(double x);
        public static int Max(int x, int y) => x < y ? y : x;
        [MethodImpl(Native)] public static extern double Max(double x, double y);
        [MethodImpl(Native)] public static extern float Max(float x, float y);
        public static int Min(int x, int y) => x < y ? x : y;
        [MethodImpl(Native)] public static extern double Min(double x, double y);
        [MethodImpl(Native)] public static extern float Min(float x, float y);
        [MethodImpl(Native)] public static extern double Pow(double x, double y);
        [MethodImpl(Native)] public static extern double Round(double x);
        [MethodImpl(Native)] public static extern int Sign(double x);
        public static int Sign(float x) => Sign((double)x);
        [MethodImpl(Native)] public static extern double Sin(double x);
        [MethodImpl(Native)] public static extern double Sinh(double x);
        [MethodImpl(Native)] public static extern double Sqrt(double x);
        [MethodImpl(Native)] public static extern double Tan(double x);
        [MethodImpl(Native)] public static extern double Tanh(double x);
        [MethodImpl(Native)] public static extern double Truncate(double x);
    }
}
