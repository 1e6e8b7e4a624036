namespace Engine;

/// <summary>
/// The weighted sum of squared distances to a set of planes, as a polynomial in x, y and z. It needs doubles: its terms are large
/// and cancel to almost nothing.
/// </summary>
internal struct Quadric
{
    private double _xx, _yy, _zz, _xy, _xz, _yz, _x, _y, _z, _constant;

    public double Weight { get; private set; }

    public void AddPlane(Vector3 normal, Vector3 point, double weight)
    {
        double x = normal.X, y = normal.Y, z = normal.Z, offset = -(x * point.X + y * point.Y + z * point.Z);
        (_xx, _yy, _zz) = (_xx + weight * x * x, _yy + weight * y * y, _zz + weight * z * z);
        (_xy, _xz, _yz) = (_xy + weight * x * y, _xz + weight * x * z, _yz + weight * y * z);
        (_x, _y, _z) = (_x + weight * x * offset, _y + weight * y * offset, _z + weight * z * offset);
        (_constant, Weight) = (_constant + weight * offset * offset, Weight + weight);
    }

    public void Add(in Quadric other)
    {
        (_xx, _yy, _zz) = (_xx + other._xx, _yy + other._yy, _zz + other._zz);
        (_xy, _xz, _yz) = (_xy + other._xy, _xz + other._xz, _yz + other._yz);
        (_x, _y, _z) = (_x + other._x, _y + other._y, _z + other._z);
        (_constant, Weight) = (_constant + other._constant, Weight + other.Weight);
    }

    public readonly double At(Vector3 point)
    {
        double x = point.X, y = point.Y, z = point.Z;
        return x * (_xx * x + 2 * (_xy * y + _xz * z + _x)) + y * (_yy * y + 2 * (_yz * z + _y)) + z * (_zz * z + 2 * _z) + _constant;
    }
}
