namespace BilevelActors.Benchmarks.Measuring;

/// <summary>A timed run gave a wrong answer, so its time means nothing.</summary>
internal sealed class WrongAnswerException(string message) : Exception(message)
{
    public static void ThrowUnless(bool isRight, string message)
    {
        if (!isRight)
        {
            throw new WrongAnswerException(message);
        }
    }
}
