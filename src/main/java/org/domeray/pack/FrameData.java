package org.domeray.pack;

import org.domeray.pack.annotation.AnnotationPack;
import org.domeray.pack.camera.CameraPack;
import org.domeray.pack.film.FilmPack;
import org.domeray.pack.geometry.GeometryPack;
import org.domeray.pack.integrator.IntegratorData;
import org.domeray.pack.light.LightPack;
import org.domeray.pack.material.MaterialPack;
import org.domeray.pack.sampling.SamplingPack;
import org.domeray.pack.sky.SkyPack;
import org.domeray.pack.sky.StarPack;
import org.domeray.pack.sky.VisibilityCache;
import org.domeray.pack.volume.AtmospherePack;
import org.domeray.pack.volume.MediaPack;

/** The start of the frame's buffer: one record from each topic. */
record FrameData(
        CameraPack.CameraData camera,
        CameraPack.NeighboursData neighbours,
        FilmPack.FilmData film,
        SamplingPack.SamplingData sampling,
        IntegratorData integrator,
        GeometryPack.GeometryData geometry,
        MaterialPack.MaterialsData materials,
        LightPack.LightsData lights,
        int pointSources,
        SkyPack.SkyData sky,
        VisibilityCache.VisibilityCacheData visibilityCache,
        StarPack.StarFieldData stars,
        AtmospherePack.AtmospheresData atmospheres,
        MediaPack.MediaData media,
        AnnotationPack.AnnotationsData annotations) {}
