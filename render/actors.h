#pragma once

#include "render/colours.h"
#include "render/path_lines.h"

#include <vtkActor.h>
#include <vtkSmartPointer.h>

class vtkRenderer;

namespace swarf {

/// One actor, which is in the renderer for as long as this lives.
class Prop {
public:
    explicit Prop(vtkRenderer* renderer);
    Prop(const Prop&) = delete;
    Prop& operator=(const Prop&) = delete;
    ~Prop();

    void show(const Mesh& mesh, const std::function<colours::Rgb(std::uint8_t paint)>& colourOf);
    void show(const Polylines& lines, colours::Rgb colour, float widthPx);
    vtkActor* operator->() const { return actor_; }

private:
    vtkRenderer* renderer_;
    vtkSmartPointer<vtkActor> actor_;
};

inline std::array<double, 3> channelsOf(colours::Rgb colour) {
    return {(colour >> 16U) / 255.0, (colour >> 8U & 0xFFU) / 255.0, (colour & 0xFFU) / 255.0};
}

} // namespace swarf
