#pragma once

#include "render/canvas.h"
#include "render/mesh_copy.h"

#include <vtkSmartPointer.h>

class vtkActor;
class vtkLookupTable;
class vtkPolyData;
class vtkProperty;

namespace leadline::render {

/// The lit triangles, as one actor for each chunk, so that a change uploads only the chunks that it touches.
class TinLayer {
public:
    explicit TinLayer(Canvas& canvas);
    TinLayer(const TinLayer&) = delete;
    TinLayer& operator=(const TinLayer&) = delete;
    ~TinLayer();

    struct Look {
        double exaggeration = 1;
        bool shaded = true;
        bool wireframe = false;
    };

    void set_colours(const ColourScale& scale);
    void show(const MeshCopy& copy, const Look& look);

private:
    struct Part {
        vtkSmartPointer<vtkActor> actor;
        std::uint64_t revision = 0;
    };

    Part new_part();
    vtkSmartPointer<vtkPolyData> geometry_of(const MeshCopy& copy, const MeshCopy::Chunk& chunk);

    Canvas& canvas_;
    vtkNew<vtkLookupTable> colours_;
    vtkNew<vtkProperty> property_;
    std::vector<Part> parts_;
    std::vector<Index> local_id_; ///< of each vertex within the chunk being built; no_index between builds
};

} // namespace leadline::render
