package org.domeray.show;

import java.nio.file.Path;
import java.util.List;
import org.domeray.animation.FrameList;
import org.domeray.load.SceneLoader;
import org.domeray.load.blender.BlenderOptions;
import org.domeray.load.document.Setting;
import org.domeray.scene.Scene;
import org.jspecify.annotations.Nullable;

/**
 * What a user asks to have rendered. The command line, the preview and the Java API all state one, and get their job from it.
 *
 * @param scene a scene file, a model file or a {@code .blend}
 * @param settings changes to its keys, in order
 * @param frames null for the scene's
 * @param output a {@link NamePattern}; null for the default
 * @param bitDepth null for the format's default
 * @param reference whether to turn every biased option off, and add a variance layer
 */
public record RenderRequest(
        Path scene,
        List<Setting> settings,
        @Nullable FrameList frames,
        @Nullable String output,
        @Nullable Integer bitDepth,
        boolean reference,
        BlenderOptions blender) {
    /** With every default. */
    public static RenderRequest of(Path scene, List<Setting> settings) {
        return new RenderRequest(scene, settings, null, null, null, false, BlenderOptions.DEFAULT);
    }

    public RenderRequest withFrames(FrameList others) {
        return new RenderRequest(scene, settings, others, output, bitDepth, reference, blender);
    }

    public RenderRequest withOutput(String pattern) {
        return new RenderRequest(scene, settings, frames, pattern, bitDepth, reference, blender);
    }

    public RenderRequest withBlender(BlenderOptions options) {
        return new RenderRequest(scene, settings, frames, output, bitDepth, reference, options);
    }

    /**
     * Reads the scene afresh, and checks all that can be checked before the first frame.
     *
     * @throws InputException naming the file, the place and the remedy
     */
    public Job job() {
        return job(new SceneCache());
    }

    /** As {@link #job()}, but a scene that the cache holds is not read or digested again. */
    public Job job(SceneCache cache) {
        SceneLoader.Loaded loaded = cache.load(this);
        Scene chosen = frames == null ? loaded.scene() : loaded.scene().withFrames(frames);
        return new Job(
                loaded.with(chosen),
                output == null ? NamePattern.defaultFor(chosen, reference ? "exr" : "png") : NamePattern.parse(output),
                bitDepth,
                reference,
                cache.hash());
    }
}
