package org.domeray.pack;

import org.domeray.pack.camera.CameraData;
import org.domeray.pack.sampling.AttentionData;
import org.domeray.pack.sky.SkyData;

/** The start of the frame's buffer. {@code spread} is the angle over which a camera ray filters textures, and {@code guides} is their white. */
public record FrameData(
        CameraData camera,
        SkyData sky,
        AttentionData attention,
        int root,
        int suns,
        int sunCount,
        int lamps,
        int ambients,
        int ambientCount,
        int airs,
        int airCount,
        int starRows,
        double starSigma,
        double guides,
        int glossAlbedo,
        int bounces,
        double spread,
        double noiseTarget,
        double clamp,
        boolean transparent) {}
