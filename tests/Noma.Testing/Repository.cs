namespace Noma.Testing;

/// <summary>Finds files of the checkout, and of the optional folder of outside data beside it.</summary>
public static class Repository
{
    private static readonly string Root = FindRoot(new DirectoryInfo(AppContext.BaseDirectory));

    public static bool HasShared => Directory.Exists(SharedPathOf("data"));

    public static string PathOf(params string[] parts) => Path.Combine([Root, .. parts]);

    public static string SharedPathOf(params string[] parts) => Path.GetFullPath(PathOf(["..", "shared", .. parts]));

    private static string FindRoot(DirectoryInfo? folder) =>
        folder is null ? throw new DirectoryNotFoundException("No folder above the tests holds Noma.sln.")
        : File.Exists(Path.Combine(folder.FullName, "Noma.sln")) ? folder.FullName
        : FindRoot(folder.Parent);
}
