#include "render/tin_layer.h"

#include <vtkActor.h>
#include <vtkCellArray.h>
#include <vtkFloatArray.h>
#include <vtkLight.h>
#include <vtkLookupTable.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkPolyDataMapper.h>
#include <vtkProperty.h>
#include <vtkRenderer.h>
#include <vtkTypeInt32Array.h>

namespace leadline::render {

TinLayer::TinLayer(Canvas& canvas) : canvas_(canvas)
{
    const vtkNew<vtkLight> light;
    light->SetLightTypeToCameraLight();
    light->SetPosition(-0.8, 0.9, 0.7);
    canvas.renderer().AddLight(light);
    property_->SetEdgeColor(0.12, 0.17, 0.24);
    property_->SetLineWidth(0.5);
}

TinLayer::~TinLayer() = default;

void TinLayer::set_colours(const ColourScale& scale)
{
    colours_->SetNumberOfTableValues(ColourScale::steps);
    vtkIdType i = 0;
    for (const Colour colour : scale.table())
        colours_->SetTableValue(i++, colour.red / 255.0, colour.green / 255.0, colour.blue / 255.0);
    colours_->SetTableRange(scale.range().min, scale.range().max);
}

TinLayer::Part TinLayer::new_part()
{
    const vtkNew<vtkPolyDataMapper> mapper;
    mapper->SetLookupTable(colours_);
    mapper->UseLookupTableScalarRangeOn();
    mapper->InterpolateScalarsBeforeMappingOn();
    Part part{vtkSmartPointer<vtkActor>::New()};
    part.actor->SetMapper(mapper);
    part.actor->SetProperty(property_);
    canvas_.renderer().AddActor(part.actor);
    return part;
}

vtkSmartPointer<vtkPolyData> TinLayer::geometry_of(const MeshCopy& copy, const MeshCopy::Chunk& chunk)
{
    const Mesh& mesh = copy.mesh();
    local_id_.resize(mesh.vertex_count(), no_index);
    std::vector<Index> vertices;
    const vtkNew<vtkTypeInt32Array> corners;
    corners->Allocate(3 * vtkIdType{chunk.end - chunk.first});
    for (Index t = chunk.first; t < chunk.end; ++t) {
        if (!mesh.triangles[t].inside)
            continue;
        for (const Index v : mesh.triangles[t].corner) {
            if (local_id_[v] == no_index) {
                local_id_[v] = Index(vertices.size());
                vertices.push_back(v);
            }
            corners->InsertNextValue(static_cast<int>(local_id_[v]));
        }
    }

    const vtkNew<vtkPoints> points;
    const vtkNew<vtkFloatArray> values;
    points->SetNumberOfPoints(std::ssize(vertices));
    values->SetNumberOfValues(std::ssize(vertices));
    for (const Index v : vertices) {
        const Point p = mesh.position[v] - copy.origin();
        points->SetPoint(local_id_[v], p.x, p.y, -mesh.depth[v]);
        values->SetValue(local_id_[v], static_cast<float>(mesh.depth[v]));
        local_id_[v] = no_index;
    }
    const vtkNew<vtkCellArray> triangles;
    triangles->SetData(3, corners);
    auto data = vtkSmartPointer<vtkPolyData>::New();
    data->SetPoints(points);
    data->SetPolys(triangles);
    data->GetPointData()->SetScalars(values);
    return data;
}

void TinLayer::show(const MeshCopy& copy, const Look& look)
{
    for (; parts_.size() > copy.chunks().size(); parts_.pop_back())
        canvas_.renderer().RemoveActor(parts_.back().actor);
    while (parts_.size() < copy.chunks().size())
        parts_.push_back(new_part());
    for (std::size_t i = 0; i < parts_.size(); ++i) {
        const MeshCopy::Chunk& chunk = copy.chunks()[i];
        vtkActor& actor = *parts_[i].actor;
        if (std::exchange(parts_[i].revision, chunk.revision) != chunk.revision)
            actor.GetMapper()->SetInputDataObject(geometry_of(copy, chunk));
        actor.SetVisibility(!chunk.bounds.empty());
        actor.SetScale(1, 1, look.exaggeration);
    }
    property_->SetAmbient(look.shaded ? 0.3 : 1);
    property_->SetDiffuse(look.shaded ? 0.85 : 0);
    property_->SetEdgeVisibility(look.wireframe);
}

} // namespace leadline::render
