// A stand-in for the test framework's launcher. It prints the same result lines, and a last line that shows it got to the end.
using System;
using System.Reflection;

namespace nanoFramework.TestFramework
{
    public static class Launcher
    {
        public static void Main()
        {
            foreach (Type type in Assembly.Load("NFUnitTest").GetTypes())
            {
                if (type.IsClass && Has(type.GetCustomAttributes(true), typeof(TestClassAttribute)))
                {
                    RunTestsOf(type);
                }
            }

            Console.WriteLine("Tests finished");
        }

        private static void RunTestsOf(Type type)
        {
            foreach (MethodInfo method in type.GetMethods())
            {
                if (!Has(method.GetCustomAttributes(true), typeof(TestMethodAttribute)))
                {
                    continue;
                }

                string name = type.FullName + "." + method.Name;
                try
                {
                    method.Invoke(null, null);
                    Console.WriteLine("Test passed," + name + ",");
                }
                catch (SkipTestException skip)
                {
                    Console.WriteLine("Test skipped," + name + "," + skip.Message);
                }
                catch (Exception error)
                {
                    Console.WriteLine("Test failed," + name + "," + error.GetType().Name + ": " + error.Message);
                }
            }
        }

        private static bool Has(object[] attributes, Type wanted)
        {
            foreach (object attribute in attributes)
            {
                if (attribute.GetType() == wanted)
                {
                    return true;
                }
            }

            return false;
        }
    }
}
