// A stand-in for the part of nanoFramework.TestFramework 3.0.77 that the device tests use, with the same signatures.
using System;

namespace nanoFramework.TestFramework
{
    [AttributeUsage(AttributeTargets.Class)]
    public sealed class TestClassAttribute : Attribute
    {
    }

    [AttributeUsage(AttributeTargets.Method)]
    public sealed class TestMethodAttribute : Attribute
    {
    }

    public sealed class SkipTestException : Exception
    {
        public SkipTestException(string message)
            : base(message)
        {
        }
    }

    public sealed class AssertFailedException : Exception
    {
        public AssertFailedException(string message)
            : base(message)
        {
        }
    }

    public static class OutputHelper
    {
        public static void WriteLine(string message) => Console.WriteLine(message);
    }

    public static class Assert
    {
        public static void SkipTest(string message = null) => throw new SkipTestException(message);

        public static void IsTrue(bool condition, string message = "") => Require(condition, "true", condition, message);

        public static void IsFalse(bool condition, string message = "") => Require(!condition, "false", condition, message);

        public static void IsNull(object value, string message = "") => Require(value == null, null, value, message);

        public static void IsNotNull(object value, string message = "") => Require(value != null, "an object", value, message);

        public static void AreEqual(bool expected, bool actual, string message = "") => Require(expected == actual, expected, actual, message);

        public static void AreEqual(int expected, int actual, string message = "") => Require(expected == actual, expected, actual, message);

        public static void AreEqual(long expected, long actual, string message = "") => Require(expected == actual, expected, actual, message);

        public static void AreEqual(float expected, float actual, string message = "") => Require(expected == actual, expected, actual, message);

        public static void AreEqual(double expected, double actual, string message = "") => Require(expected == actual, expected, actual, message);

        public static void AreEqual(string expected, string actual, string message = "") => Require(expected == actual, expected, actual, message);

        public static void Contains(string expected, string value, string message = "") =>
            Require(value != null && value.IndexOf(expected) >= 0, "text containing " + expected, value, message);

        public static void StartsWith(string expected, string value, string message = "") =>
            Require(value != null && value.StartsWith(expected), "text starting with " + expected, value, message);

        public static void EndsWith(string expected, string value, string message = "") =>
            Require(value != null && value.EndsWith(expected), "text ending with " + expected, value, message);

        private static void Require(bool holds, object expected, object actual, string message)
        {
            if (!holds)
            {
                throw new AssertFailedException("Expected " + (expected ?? "null") + " but got " + (actual ?? "null") + ". " + message);
            }
        }
    }
}
