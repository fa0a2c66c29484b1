namespace EdgeRisk.Engine.Formulas;

/// <summary>A formula in a <see cref="Circuit"/>: twice the number of its node, plus one when the node is negated.</summary>
internal readonly record struct Gate(int Literal)
{
    public static Gate False => new(0);

    public static Gate True => new(1);

    public int Node => Literal >> 1;

    public bool IsNegated => (Literal & 1) != 0;

    public bool IsConstant => Node == 0;

    public Gate Plain => new(Literal & ~1);

    public static Gate Of(int node) => new(node * 2);

    public static Gate operator !(Gate gate) => new(gate.Literal ^ 1);

    public Gate NegatedIf(bool negate) => negate ? !this : this;
}
