using System.Text.Json;
using BilevelActors.Formats.Json;
using BilevelActors.Uncertainty;
using BilevelActors.Uncertainty.Fitting;

namespace BilevelActors.Formats.Fitting;

/// <summary>The JSON document of a fit.</summary>
internal static class FitJson
{
    public static void WriteMembers(Utf8JsonWriter json, FitResult fit)
    {
        json.WriteNumber("format", JsonText.Format);
        json.WriteString("form", fit.RandomPeak is not null ? "fuzzy-random" : fit.Number is CurvedNumber ? "curved" : "tri");
        json.WriteString("expression", fit.Number.ToString());
        json.WriteDouble("low", fit.Low);
        json.WriteDouble("peak", fit.Peak);
        json.WriteDouble("high", fit.High);
        WriteSide(json, "left", fit.Left);
        WriteSide(json, "right", fit.Right);
        if (fit.RandomPeak is { } peak)
        {
            json.WriteStartObject("normal");
            json.WriteDouble("mean", peak.Mean);
            json.WriteDouble("sd", peak.Deviation);
            json.WriteDouble("statistic", peak.Statistic);
            json.WriteDouble("p", peak.PValue);
            json.WriteBoolean("plausible", peak.IsPlausible);
            json.WriteEndObject();
            json.WriteObjects("groups", peak.Groups, group =>
            {
                json.WriteString("name", group.Name);
                json.WriteNumber("observations", group.Observations);
                json.WriteDouble("median", group.Median);
            });
        }

        json.WriteObjects("observations", fit.Observations, WritePoint);
        json.WriteObjects("membership", fit.Membership, WritePoint);

        void WritePoint(MembershipPoint point)
        {
            json.WriteDouble("value", point.Value);
            json.WriteDouble("membership", point.Membership);
        }
    }

    private static void WriteSide(Utf8JsonWriter json, string name, SideFit? side)
    {
        if (side is not null)
        {
            json.WriteStartObject(name);
            json.WriteDouble("exponent", side.Exponent);
            json.WriteNumber("observations", side.Observations);
            json.WriteDouble("straightError", side.StraightError);
            json.WriteDouble("curvedError", side.CurvedError);
            json.WriteEndObject();
        }
    }
}
