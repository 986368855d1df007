// Signatures of nanoFramework.Runtime.Native 1.7.11.
// nanoCLR finds a native method by its position and checks a sum over all of them: keep every member, in this order.
using System;
using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace nanoFramework.Runtime.Native
{
    public delegate void RebootEventHandler();

    public enum RebootOption
    {
        NormalReboot,
    }

    public class ConstraintException : Exception
    {
    }

    public static class ExecutionConstraint
    {
        [MethodImpl(InternalCall)] public static extern void Install(int timeoutMilliseconds, int priority);
    }

    public static class GC
    {
        [MethodImpl(InternalCall)] public static extern uint Run(bool compactHeap);
        [MethodImpl(InternalCall)] public static extern void EnableGCMessages(bool enable);
    }

    public class Power
    {
        public static event RebootEventHandler OnRebootEvent { add { } remove { } }
        public static void RebootDevice(RebootOption rebootOption = RebootOption.NormalReboot) => throw new NotImplementedException();
        public static void RebootDevice(int exeConstraintTimeout, RebootOption rebootOption = RebootOption.NormalReboot) => throw new NotImplementedException();
        [MethodImpl(InternalCall)] internal static extern void NativeReboot(RebootOption rebootOption);
    }

    public static class Rtc
    {
        public static bool SetSystemTime(DateTime time) => throw new NotImplementedException();
        [MethodImpl(InternalCall)] private static extern bool Native_RTC_SetSystemTime(int year, byte month, byte day, byte weekday, byte hour, byte minute, byte second);
    }

    public static class SystemInfo
    {
        [MethodImpl(InternalCall)] private static extern void GetSystemVersion(out int major, out int minor, out int build, out int revision);
        public static Version Version
        {
            get
            {
                GetSystemVersion(out int major, out int minor, out int build, out int revision);
                return new Version(major, minor, build, revision);
            }
        }
        public static extern string OEMString { [MethodImpl(InternalCall)] get; }
        public static extern byte OEM { [MethodImpl(InternalCall)] get; }
        public static extern byte Model { [MethodImpl(InternalCall)] get; }
        public static extern ushort SKU { [MethodImpl(InternalCall)] get; }
        public static extern string TargetName { [MethodImpl(InternalCall)] get; }
        public static extern string Platform { [MethodImpl(InternalCall)] get; }
        internal static int FloatingPointSupport => throw new NotImplementedException();
        [MethodImpl(InternalCall)] private static extern byte GetNativeFloatingPointSupport();
    }
}

#if NANOFRAMEWORK_1_0
namespace System
{
    public static class Environment
    {
        public static extern long TickCount64 { [MethodImpl(InternalCall)] get; }
    }
}
#endif
