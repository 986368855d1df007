using System;

namespace Attitude
{
    /// <summary>
    /// Marks a method that the tick calls only on a rare event, such as a fault or a command, and that may allocate.
    /// Everything else that the tick reaches must not.
    /// </summary>
    [AttributeUsage(AttributeTargets.Method)]
    public sealed class OffTickAttribute : Attribute
    {
    }
}
