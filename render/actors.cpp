#include "render/actors.h"

#include <vtkCellArray.h>
#include <vtkFloatArray.h>
#include <vtkNew.h>
#include <vtkPointData.h>
#include <vtkPoints.h>
#include <vtkPolyData.h>
#include <vtkPolyDataMapper.h>
#include <vtkProperty.h>
#include <vtkRenderer.h>
#include <vtkTypeInt32Array.h>
#include <vtkUnsignedCharArray.h>

#include <cstring>
#include <numeric>

namespace swarf {
namespace {

/// Copies the bytes of `values` into a new array.
template <class Array, class Value>
vtkSmartPointer<Array> arrayOf(const std::vector<Value>& values, int components) {
    auto array = vtkSmartPointer<Array>::New();
    array->SetNumberOfComponents(components);
    const std::size_t bytes = values.size() * sizeof(Value);
    array->SetNumberOfValues(static_cast<vtkIdType>(bytes / sizeof(typename Array::ValueType)));
    if (bytes > 0) {
        std::memcpy(array->GetPointer(0), values.data(), bytes);
    }
    return array;
}

vtkSmartPointer<vtkPolyData> dataWithPoints(const std::vector<Mesh::Point>& coordinates) {
    vtkNew<vtkPoints> points;
    points->SetData(arrayOf<vtkFloatArray>(coordinates, 3));
    auto data = vtkSmartPointer<vtkPolyData>::New();
    data->SetPoints(points);
    return data;
}

vtkPolyDataMapper* mapperOf(vtkActor* actor) {
    return vtkPolyDataMapper::SafeDownCast(actor->GetMapper());
}

} // namespace

Prop::Prop(vtkRenderer* renderer) : renderer_(renderer), actor_(vtkSmartPointer<vtkActor>::New()) {
    vtkNew<vtkPolyDataMapper> mapper;
    mapper->SetInputData(dataWithPoints({}));
    actor_->SetMapper(mapper);
    renderer_->AddActor(actor_);
}

Prop::~Prop() {
    renderer_->RemoveActor(actor_);
}

void Prop::show(const Mesh& mesh, const std::function<colours::Rgb(std::uint8_t)>& colourOf) {
    std::vector<std::array<std::uint8_t, 3>> pointColours;
    pointColours.reserve(mesh.paints.size());
    for (const std::uint8_t paint : mesh.paints) {
        const colours::Rgb colour = colourOf(paint);
        pointColours.push_back({static_cast<std::uint8_t>(colour >> 16U), static_cast<std::uint8_t>(colour >> 8U),
                                static_cast<std::uint8_t>(colour)});
    }
    vtkNew<vtkCellArray> triangles;
    triangles->SetData(3, arrayOf<vtkTypeInt32Array>(mesh.triangles, 1));
    const auto data = dataWithPoints(mesh.points);
    data->SetPolys(triangles);
    data->GetPointData()->SetNormals(arrayOf<vtkFloatArray>(mesh.normals, 3));
    data->GetPointData()->SetScalars(arrayOf<vtkUnsignedCharArray>(pointColours, 3));
    mapperOf(actor_)->SetInputData(data);

    vtkProperty* surface = actor_->GetProperty();
    surface->SetAmbient(0.2);
    surface->SetDiffuse(0.82);
    surface->SetSpecular(0.18);
    surface->SetSpecularPower(25);
    surface->BackfaceCullingOn();
}

void Prop::show(const Polylines& lines, colours::Rgb colour, float widthPx) {
    std::vector<std::uint32_t> offsets = lines.runStarts;
    offsets.push_back(static_cast<std::uint32_t>(lines.points.size()));
    std::vector<std::uint32_t> inOrder(lines.points.size());
    std::iota(inOrder.begin(), inOrder.end(), 0U);
    vtkNew<vtkCellArray> runs;
    runs->SetData(arrayOf<vtkTypeInt32Array>(offsets, 1).Get(), arrayOf<vtkTypeInt32Array>(inOrder, 1).Get());
    const auto data = dataWithPoints(lines.points);
    data->SetLines(runs);
    mapperOf(actor_)->SetInputData(data);

    actor_->GetProperty()->SetColor(channelsOf(colour).data());
    actor_->GetProperty()->SetLineWidth(widthPx);
    actor_->GetProperty()->LightingOff();
}

} // namespace swarf
