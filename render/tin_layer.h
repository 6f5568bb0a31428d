#pragma once

#include "render/canvas.h"
#include "render/detail.h"
#include "render/mesh_copy.h"
#include "render/picture.h"

#include <vtkSmartPointer.h>

#include <map>

class vtkActor;
class vtkLookupTable;
class vtkPolyData;
class vtkProperty;
class vtkTexture;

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
    /// Lays a picture over the triangles in place of the depth colours; null takes it off.
    void drape(const Picture* picture);
    void show(const Mesh& mesh, const Scenery& scenery, Point origin, const Look& look);

private:
    vtkSmartPointer<vtkActor> new_actor(const Mesh& mesh, const Chunk& chunk, Point origin);
    vtkSmartPointer<vtkPolyData> geometry_of(const Mesh& mesh, const Chunk& chunk, Point origin);
    void dress(vtkActor& actor, Point origin) const;

    Canvas& canvas_;
    vtkNew<vtkLookupTable> colours_;
    vtkNew<vtkProperty> property_;
    vtkNew<vtkTexture> texture_;
    Box draped_;                                                ///< empty without a picture
    std::map<std::uint64_t, vtkSmartPointer<vtkActor>> actors_; ///< by the revision of their chunk

    std::vector<Index> local_id_; ///< of each vertex within the chunk being built; no_index between builds
};

} // namespace leadline::render
