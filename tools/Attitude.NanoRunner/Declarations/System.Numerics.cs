// The signatures in use from nanoFramework.System.Numerics 1.2.862.
namespace System.Numerics
{
    public struct Vector3
    {
        public double X;
        public double Y;
        public double Z;
    }
}
