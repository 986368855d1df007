namespace Attitude.Estimation
{
    /// <summary>The estimators to choose from.</summary>
    public enum EstimatorKind
    {
        /// <summary>A two-state Kalman filter for each angle.</summary>
        Classic,

        /// <summary>An error-state Kalman filter that tells acceleration from tilt.</summary>
        Precise,
    }
}
