package org.domeray.pack.geometry;

import org.domeray.bvh.WideBvh;
import org.domeray.pack.layout.Offsets;
import org.domeray.pack.layout.WordBuffer;

/** A frame's shapes. The rigid ones stay on the device; those that are deformed travel with the frame's own buffer. */
final class FrameShapes {
    private final BlasPack rigid;
    private final BlasPack deformed;
    private final int geometryAt;
    private final int attributesAt;

    /** Adds the deformed shapes to the frame. */
    FrameShapes(BlasPack rigid, BlasPack deformed, WordBuffer frame) {
        this.rigid = rigid;
        this.deformed = deformed;
        frame.align(16, 0);
        geometryAt = Offsets.IN_FRAME + frame.add(deformed.geometry());
        attributesAt = Offsets.IN_FRAME + frame.add(deformed.attributes());
    }

    Blas blas(Placement placement) {
        return entry(placement).blas();
    }

    private BlasPack.Entry entry(Placement placement) {
        return (placement.deformed() ? deformed : rigid)
                .entry(placement.instance().shape());
    }

    ShapeData data(Placement placement) {
        ShapeData own = entry(placement).data();
        if (!placement.deformed()) {
            return own;
        }
        return new ShapeData(
                own.base() + geometryAt,
                own.root(),
                own.spheres(),
                own.motionOffset(),
                moved(own.indices()),
                moved(own.normals()),
                moved(own.uv0()),
                moved(own.uv1()),
                moved(own.colors()),
                moved(own.tangents()));
    }

    private int moved(int attribute) {
        return attribute == Offsets.NONE ? attribute : attribute + attributesAt;
    }

    WideBvh.Depth depth() {
        return rigid.depth().max(deformed.depth());
    }
}
