using System.Text.Json;
using BilevelActors.Server.Access;
using Microsoft.AspNetCore.Http;

namespace BilevelActors.Server.Api;

/// <summary>Reads a submission: JSON alone, or a multipart form of files with that same JSON in the field <c>job</c>.</summary>
internal static class JobBody
{
    private const string JobField = "job";

    public static async Task<(JobRequest Job, List<Upload> Uploads)> ReadAsync(
        HttpRequest request,
        CancellationToken cancellation
    )
    {
        try
        {
            if (request.HasJsonContentType())
            {
                return (Present(await request.ReadFromJsonAsync<JobRequest>(ApiJson.Options, cancellation)), []);
            }

            return request.ContentType?.StartsWith("multipart/form-data", StringComparison.OrdinalIgnoreCase) == true
                ? await FromFormAsync(await request.ReadFormAsync(cancellation), cancellation)
                : throw new BadHttpRequestException("The body has no known type.", StatusCodes.Status415UnsupportedMediaType);
        }
        catch (JsonException wrong)
        {
            throw new BadHttpRequestException("The JSON is wrong.", wrong);
        }
        catch (Exception broken) when (broken is InvalidDataException or (IOException and not BadHttpRequestException))
        {
            throw Refusal.BadRequest(
                $"The form cannot be read: {broken.Message}",
                "Send it as 'curl -F file=@model.bilevel' does."
            );
        }
    }

    private static async Task<(JobRequest, List<Upload>)> FromFormAsync(IFormCollection form, CancellationToken cancellation)
    {
        if (form.Keys.FirstOrDefault(field => field != JobField) is { } unknown)
        {
            throw Refusal.BadRequest(
                $"The form has a field '{unknown}'.",
                $"Send files, and all else as JSON in the field '{JobField}'."
            );
        }

        var job = form.TryGetValue(JobField, out var text)
            ? JsonSerializer.Deserialize<JobRequest>(text.ToString(), ApiJson.Options)
            : new();
        var uploads = new List<Upload>();
        foreach (var file in form.Files)
        {
            var bytes = new byte[file.Length];
            await using var stream = file.OpenReadStream();
            await stream.ReadExactlyAsync(bytes, cancellation);

            // A browser sends the JSON as a file when it is given as a blob.
            if (file.Name == JobField)
            {
                job = JsonSerializer.Deserialize<JobRequest>(bytes, ApiJson.Options);
            }
            else
            {
                uploads.Add(new(file.FileName) { Base64 = bytes });
            }
        }

        return (Present(job), uploads);
    }

    private static JobRequest Present(JobRequest? job) => job ?? throw new JsonException("The job is null.");
}
