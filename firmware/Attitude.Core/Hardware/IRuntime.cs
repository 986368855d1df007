namespace Attitude.Hardware
{
    /// <summary>What the desktop tool needs of a board's runtime. An <see cref="IBoard"/> that implements this too can be sent settings.</summary>
    public interface IRuntime
    {
        /// <summary>The <c>key=value</c> words by which the banner names the runtime, or null.</summary>
        string Identity { get; }

        /// <summary>The text of the parcel of settings that the tool has left beside the firmware, or null.</summary>
        string Parcel { get; }
    }
}
