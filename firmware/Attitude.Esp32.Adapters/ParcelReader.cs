using System;

namespace Attitude.Esp32
{
    /// <summary>Reads the desktop tool's parcel: an assembly without code, whose first type marks it and whose others' names spell its text.</summary>
    internal static class ParcelReader
    {
        /// <summary>The text, or null if the runtime has loaded no parcel.</summary>
        public static string Read()
        {
            // Asking for the assembly by name would throw when there is none, and the runtime prints every exception.
            Type marker = Type.GetType("AttitudeParcel");
            if (marker == null)
            {
                return null;
            }

            Type[] types = marker.Assembly.GetTypes();
            string text = "";
            for (int i = 1; i < types.Length; i++)
            {
                text += types[i].FullName;
            }

            return text;
        }
    }
}
