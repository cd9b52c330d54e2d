#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <numbers>

namespace swarf {

inline constexpr double pi = std::numbers::pi;
inline constexpr double fullTurnRad = 2 * pi;
inline constexpr double infinity = std::numeric_limits<double>::infinity();
inline constexpr double mmPerInch = 25.4;

constexpr double radians(double angleDeg) {
    return angleDeg * pi / 180;
}
constexpr double degrees(double angleRad) {
    return angleRad * 180 / pi;
}
constexpr double square(double value) {
    return value * value;
}

struct Vec2 {
    double x = 0;
    double y = 0;

    double operator[](std::size_t axis) const { return axis == 0 ? x : y; }
    double& operator[](std::size_t axis) { return axis == 0 ? x : y; }
    bool operator==(const Vec2&) const = default;
};

inline Vec2 operator+(Vec2 a, Vec2 b) {
    return {a.x + b.x, a.y + b.y};
}
inline Vec2 operator-(Vec2 a, Vec2 b) {
    return {a.x - b.x, a.y - b.y};
}
inline Vec2 operator*(Vec2 a, double factor) {
    return {a.x * factor, a.y * factor};
}
inline double dot(Vec2 a, Vec2 b) {
    return a.x * b.x + a.y * b.y;
}
inline double cross(Vec2 a, Vec2 b) {
    return a.x * b.y - a.y * b.x;
}
inline double length(Vec2 a) {
    return std::sqrt(dot(a, a));
}
inline Vec2 leftOf(Vec2 a) {
    return {-a.y, a.x};
}
inline Vec2 heading(double angleRad) {
    return {std::cos(angleRad), std::sin(angleRad)};
}
inline double angleOf(Vec2 a) {
    return std::atan2(a.y, a.x);
}
/// The turn from `a` to `b`, anticlockwise positive, within half a turn.
inline double angleBetween(Vec2 a, Vec2 b) {
    return std::atan2(cross(a, b), dot(a, b));
}
inline Vec2 rotated(Vec2 a, double angleRad) {
    return a * std::cos(angleRad) + leftOf(a) * std::sin(angleRad);
}

struct Vec3 {
    double x = 0;
    double y = 0;
    double z = 0;

    double operator[](std::size_t axis) const { return axis == 0 ? x : axis == 1 ? y : z; }
    double& operator[](std::size_t axis) { return axis == 0 ? x : axis == 1 ? y : z; }
    Vec2 xy() const { return {x, y}; }
    bool operator==(const Vec3&) const = default;
};

inline Vec3 operator+(Vec3 a, Vec3 b) {
    return {a.x + b.x, a.y + b.y, a.z + b.z};
}
inline Vec3 operator-(Vec3 a, Vec3 b) {
    return {a.x - b.x, a.y - b.y, a.z - b.z};
}
inline Vec3 operator*(Vec3 a, double factor) {
    return {a.x * factor, a.y * factor, a.z * factor};
}
inline double dot(Vec3 a, Vec3 b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}
inline Vec3 cross(Vec3 a, Vec3 b) {
    return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}
inline double length(Vec3 a) {
    return std::sqrt(dot(a, a));
}

/// The zero vector stays zero.
template <class Vector>
Vector unit(Vector a) {
    const double size = length(a);
    return size > 0 ? a * (1 / size) : a;
}

template <class Vector>
Vector between(const Vector& from, const Vector& to, double fraction) {
    return from + (to - from) * fraction;
}

/// How far along the segment, from 0 to 1, its point nearest to `point` lies.
template <class Vector>
double nearestFraction(Vector point, Vector from, Vector to) {
    const Vector along = to - from;
    const double size = dot(along, along);
    return size > 0 ? std::clamp(dot(point - from, along) / size, 0.0, 1.0) : 0.0;
}

/// Axis-aligned; empty until a point is added.
struct Box {
    Vec3 min{infinity, infinity, infinity};
    Vec3 max{-infinity, -infinity, -infinity};

    bool empty() const { return min.x > max.x; }
    Vec3 size() const { return max - min; }
    Vec3 centre() const { return (min + max) * 0.5; }
    void add(Vec3 point) {
        min = {std::min(min.x, point.x), std::min(min.y, point.y), std::min(min.z, point.z)};
        max = {std::max(max.x, point.x), std::max(max.y, point.y), std::max(max.z, point.z)};
    }
    void add(const Box& other) {
        if (!other.empty()) {
            add(other.min);
            add(other.max);
        }
    }
    bool overlaps(const Box& other) const {
        return min.x <= other.max.x && other.min.x <= max.x && min.y <= other.max.y && other.min.y <= max.y &&
               min.z <= other.max.z && other.min.z <= max.z;
    }
    bool operator==(const Box&) const = default;
};

} // namespace swarf
