using EdgeRisk.Model.Wiring;

namespace EdgeRisk.Field.Board;

/// <summary>An open analogue-to-digital converter.</summary>
internal interface IConverter : IDisposable
{
    double ReadVolts(AdcPoint point);
}
