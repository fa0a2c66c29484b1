namespace EdgeRisk.Field.Polling;

/// <summary>Names every failing output. The pollers word the text when a write fails, so that the scan only picks it up.</summary>
internal sealed class OutputFaults
{
    private readonly DrivenOutput[] _outputs;
    private readonly Lock _wording = new();
    private volatile string _all = "";

    public OutputFaults(DrivenOutput[] outputs)
    {
        _outputs = outputs;
        Array.ForEach(outputs, output => output.ProblemChanged = Reword);
        Reword();
    }

    public string? Text
    {
        get
        {
            string? text = null;
            foreach (var output in _outputs)
            {
                if (output.Fault is { } fault)
                {
                    text = text is null || _all.Length == 0 ? fault : _all;
                }
            }

            return text;
        }
    }

    private void Reword()
    {
        lock (_wording)
        {
            _all = string.Join("; ", _outputs.Select(output => output.Problem).OfType<string>());
        }
    }
}
