#include "render/orbit.h"

#include "core/tin/locate.h"
#include "render/canvas.h"

#include <Eigen/Geometry>
#include <vtkCamera.h>
#include <vtkRenderer.h>

namespace leadline::render {
namespace {

/// In degrees. A narrow view distorts little, so that distances can still be judged.
constexpr double view_angle = 25;
/// How far the camera sees, in distances to its focus.
constexpr double sight = 30;

} // namespace

Orbit::Orbit(const Viewport& viewport, const Pose& pose)
    : viewport_(viewport), pose_(pose), focal_length_(viewport.height / 2.0 / std::tan(view_angle / 2 * degree))
{
    const double heading = pose.heading * degree;
    const double pitch = pose.pitch * degree;
    forward_ = {std::sin(heading) * std::cos(pitch), std::cos(heading) * std::cos(pitch), -std::sin(pitch)};
    right_ = {std::cos(heading), -std::sin(heading), 0};
    up_ = right_.cross(forward_);
    eye_ = Eigen::Vector3d(0, 0, -pose.focus_depth * pose.exaggeration) -
           forward_ * focal_length_ * viewport.extent.metres_per_pixel;
}

std::optional<Point> Orbit::to_pixel(Point p, double depth) const
{
    const Point plan = p - viewport_.extent.centre;
    const Eigen::Vector3d seen = Eigen::Vector3d(plan.x, plan.y, -depth * pose_.exaggeration) - eye_;
    const double ahead = seen.dot(forward_);
    if (ahead < viewport_.extent.metres_per_pixel)
        return std::nullopt;
    return Point{viewport_.width / 2.0, viewport_.height / 2.0} +
           Point{seen.dot(right_), -seen.dot(up_)} * (focal_length_ / ahead);
}

Eigen::Vector3d Orbit::ray(Point pixel) const
{
    return (forward_ * focal_length_ + right_ * (pixel.x - viewport_.width / 2.0) -
            up_ * (pixel.y - viewport_.height / 2.0))
        .normalized();
}

double Orbit::ray_length_to(const Eigen::Vector3d& direction, double depth) const
{
    const double farthest = sight * focal_length_ * viewport_.extent.metres_per_pixel;
    return direction.z() < 0 ? std::clamp((-depth * pose_.exaggeration - eye_.z()) / direction.z(), 0.0, farthest)
                             : farthest;
}

Point Orbit::on_level(Point pixel, double depth) const
{
    const Eigen::Vector3d direction = ray(pixel);
    const Eigen::Vector3d hit = eye_ + direction * ray_length_to(direction, depth);
    return viewport_.extent.centre + Point{hit.x(), hit.y()};
}

std::optional<Point> Orbit::pick(Point pixel, const Mesh& mesh, const Range& depth) const
{
    const Eigen::Vector3d direction = ray(pixel);
    const double from = ray_length_to(direction, depth.min);
    const double to = ray_length_to(direction, depth.max);
    // The ray is followed between the shoalest and the deepest level, about a pixel at a time.
    constexpr double most_steps = 2000;
    const int steps = static_cast<int>(std::clamp((to - from) / viewport_.extent.metres_per_pixel, 1.0, most_steps));
    Index hint = 0;
    for (int step = 0; step <= steps + 1; ++step) {
        const Eigen::Vector3d at = eye_ + direction * std::lerp(from, to, double(step) / steps);
        const Point p = viewport_.extent.centre + Point{at.x(), at.y()};
        if (const auto bed = depth_at(mesh, p, hint); bed && -at.z() / pose_.exaggeration >= *bed)
            return p;
    }
    return std::nullopt;
}

std::array<double, 3> Orbit::toward_camera(double pixels) const
{
    const Eigen::Vector3d back = -forward_ * pixels * viewport_.extent.metres_per_pixel;
    return {back.x(), back.y(), back.z()};
}

void Orbit::apply_to(Canvas& canvas, Point origin) const
{
    const Point shift = viewport_.extent.centre - origin;
    const double reach = focal_length_ * viewport_.extent.metres_per_pixel;
    const Eigen::Vector3d eye = eye_ + Eigen::Vector3d(shift.x, shift.y, 0);
    const Eigen::Vector3d focus = eye + forward_ * reach;
    vtkCamera& camera = *canvas.renderer().GetActiveCamera();
    camera.SetViewAngle(view_angle);
    camera.SetPosition(eye.data());
    camera.SetFocalPoint(focus.data());
    camera.SetViewUp(up_.data());
    camera.SetClippingRange(reach / sight, reach * sight);
}

} // namespace leadline::render
