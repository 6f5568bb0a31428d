#include "render/tin_layer.h"

#include <vtkActor.h>
#include <vtkCellArray.h>
#include <vtkFloatArray.h>
#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkLight.h>
#include <vtkLookupTable.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkPolyDataMapper.h>
#include <vtkProperty.h>
#include <vtkRenderer.h>
#include <vtkTexture.h>
#include <vtkTypeInt32Array.h>

#include <cstring>

namespace leadline::render {

TinLayer::TinLayer(Canvas& canvas) : canvas_(canvas)
{
    const vtkNew<vtkLight> light;
    light->SetLightTypeToCameraLight();
    light->SetPosition(-0.8, 0.9, 0.7);
    canvas.renderer().AddLight(light);
    property_->SetEdgeColor(0.12, 0.17, 0.24);
    property_->SetLineWidth(0.5);
    texture_->RepeatOff();
    texture_->EdgeClampOn();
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

void TinLayer::drape(const Picture* picture)
{
    draped_ = picture != nullptr ? picture->viewport.box() : Box{};
    if (picture == nullptr)
        return;
    // The outermost pixels reach out over all the ground beyond the picture.
    Picture framed = *picture;
    const auto width = static_cast<std::size_t>(framed.viewport.width);
    for (std::size_t i = 0; i < framed.pixels.size(); ++i)
        if (i < width || i + width >= framed.pixels.size() || (i + 1) % width < 2)
            framed.pixels[i] = plain_bed;
    const vtkNew<vtkImageData> image;
    image->SetDimensions(framed.viewport.width, framed.viewport.height, 1);
    image->AllocateScalars(VTK_UNSIGNED_CHAR, sizeof(Colour));
    std::memcpy(image->GetScalarPointer(), framed.pixels.data(), framed.pixels.size() * sizeof(Colour));
    texture_->SetInputData(image);
}

vtkSmartPointer<vtkActor> TinLayer::new_actor(const Mesh& mesh, const Chunk& chunk, Point origin)
{
    const vtkNew<vtkPolyDataMapper> mapper;
    mapper->SetLookupTable(colours_);
    mapper->UseLookupTableScalarRangeOn();
    mapper->InterpolateScalarsBeforeMappingOn();
    mapper->SetInputData(geometry_of(mesh, chunk, origin));
    auto actor = vtkSmartPointer<vtkActor>::New();
    actor->SetMapper(mapper);
    actor->SetProperty(property_);
    canvas_.renderer().AddActor(actor);
    return actor;
}

void TinLayer::dress(vtkActor& actor, Point origin) const
{
    actor.GetMapper()->SetScalarVisibility(draped_.empty());
    actor.SetTexture(draped_.empty() ? nullptr : texture_.Get());
    if (draped_.empty()) {
        actor.SetPropertyKeys(nullptr);
        return;
    }
    // Texture coordinates are positions, and this takes them into the picture, whose top row comes first.
    std::array<double, 16> transform{1 / draped_.width(),
                                     0,
                                     0,
                                     (origin.x - draped_.min.x) / draped_.width(),
                                     0,
                                     -1 / draped_.height(),
                                     0,
                                     (draped_.max.y - origin.y) / draped_.height(),
                                     0,
                                     0,
                                     1,
                                     0,
                                     0,
                                     0,
                                     0,
                                     1};
    const vtkNew<vtkInformation> keys;
    keys->Set(vtkProp::GeneralTextureTransform(), transform.data(), static_cast<int>(transform.size()));
    actor.SetPropertyKeys(keys);
}

vtkSmartPointer<vtkPolyData> TinLayer::geometry_of(const Mesh& mesh, const Chunk& chunk, Point origin)
{
    local_id_.resize(std::max<std::size_t>(local_id_.size(), mesh.vertex_count()), no_index);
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
    const vtkNew<vtkFloatArray> plan;
    plan->SetNumberOfComponents(2);
    plan->SetNumberOfTuples(std::ssize(vertices));
    for (const Index v : vertices) {
        // VTK draws in floats, which cannot hold UTM coordinates to the centimetre.
        const Point p = mesh.position[v] - origin;
        plan->SetTuple2(local_id_[v], p.x, p.y);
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
    data->GetPointData()->SetTCoords(plan);
    return data;
}

void TinLayer::show(const Mesh& mesh, const Scenery& scenery, Point origin, const Look& look)
{
    // A chunk's revision never repeats, so an actor that is found under it is still right.
    auto old = std::exchange(actors_, {});
    const auto add = [&](const Mesh& of, const Chunk& chunk) {
        if (chunk.summary.triangles == 0)
            return;
        auto known = old.extract(chunk.revision);
        vtkActor& actor = *(actors_[chunk.revision] = known ? known.mapped() : new_actor(of, chunk, origin));
        actor.SetScale(1, 1, look.exaggeration);
        dress(actor, origin);
    };
    for (const Chunk& chunk : scenery.chunks)
        add(mesh, chunk);
    add(scenery.stand_in, measure_chunk(scenery.stand_in, 0, scenery.stand_in.triangle_count()));
    for (const auto& [revision, actor] : old)
        canvas_.renderer().RemoveActor(actor);
    property_->SetAmbient(look.shaded ? 0.3 : 1);
    property_->SetDiffuse(look.shaded ? 0.85 : 0);
    property_->SetEdgeVisibility(look.wireframe);
}

} // namespace leadline::render
