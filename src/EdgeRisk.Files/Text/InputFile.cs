using EdgeRisk.Model.Words;

namespace EdgeRisk.Files.Text;

/// <summary>Opens a file that a user named, or says why it cannot be used.</summary>
internal static class InputFile
{
    /// <summary>The stream can seek, also when the path is a pipe.</summary>
    public static Stream Open(string path, long mostBytes)
    {
        var file = OpenFile(path);
        if (file.CanSeek && file.Length > 0 && file.Length <= mostBytes)
        {
            return file;
        }

        // Pipes and devices do not tell their length.
        using (file)
        {
            return file.CanSeek && file.Length > mostBytes ? throw TooLarge(path, mostBytes) : Copy(file, path, Math.Min(mostBytes, 256 << 20));
        }
    }

    public static MemoryStream Copy(Stream file, string path, long mostBytes)
    {
        var copy = new MemoryStream();
        var buffer = new byte[1 << 16];
        for (int count; (count = file.Read(buffer)) > 0;)
        {
            if (copy.Length + count > mostBytes)
            {
                throw TooLarge(path, mostBytes);
            }

            copy.Write(buffer, 0, count);
        }

        copy.Position = 0;
        return copy;
    }

    private static FileStream OpenFile(string path)
    {
        if (Directory.Exists(path))
        {
            throw new BadInputException($"{path} is a folder; name a file in it");
        }

        try
        {
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new BadInputException(error switch
            {
                FileNotFoundException or DirectoryNotFoundException => $"{path}: no such file",
                UnauthorizedAccessException => $"{path}: you have no permission to read it",
                ArgumentException => $"'{path}' is not a file name",
                _ => $"{path} cannot be read: {error.Message}",
            });
        }
    }

    private static BadInputException TooLarge(string path, long mostBytes) =>
        new($"{path} is too large: the limit for this kind of file is {mostBytes / 1048576.0:0.###} MiB");
}
