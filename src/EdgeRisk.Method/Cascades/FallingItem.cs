namespace EdgeRisk.Method.Cascades;

/// <summary>PEC D.B.4, 4.4: an item that is taller than it is wide can fall on its neighbours.</summary>
internal readonly record struct FallingItem(double HeightM, double DiameterM)
{
    public bool CanFall => HeightM > DiameterM;

    /// <summary>From its centre: the outer edge of the ring in which it can land.</summary>
    public double ReachM => HeightM + (DiameterM / 2);

    /// <summary>The ground that it covers over the ground that it could, as PEC prints it.</summary>
    public double Probability => DiameterM * HeightM / (Math.PI * ((ReachM * ReachM) - (DiameterM * DiameterM)) / 2);

    /// <param name="distanceM">Between the two centres.</param>
    public bool Reaches(double distanceM, double targetDiameterM) => CanFall && distanceM - (targetDiameterM / 2) <= ReachM;
}
