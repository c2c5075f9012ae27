package org.domeray.load.model;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.domeray.error.Failures;
import org.domeray.image.Bitmap;
import org.domeray.image.read.ImageFiles;
import org.domeray.load.asset.Assets;
import org.domeray.load.asset.FileFinder;
import org.domeray.scene.material.TextureMap;
import org.domeray.scene.material.TextureMap.UvTransform;
import org.domeray.scene.material.TextureMap.Wrap;
import org.lwjgl.PointerBuffer;
import org.lwjgl.assimp.AIScene;
import org.lwjgl.assimp.AITexture;
import org.lwjgl.assimp.Assimp;

/** The textures of one model: embedded, or in files beside it. Thread-safe. */
final class ModelTextures {
    private static final int GL_NEAREST = 9728;

    private final List<AITexture> embedded = new ArrayList<>();
    private final Map<Long, Bitmap> decoded = new ConcurrentHashMap<>();
    private final Path model;
    private final boolean gltf;
    private final Assets assets;

    ModelTextures(AIScene scene, Path model, Assets assets) {
        PointerBuffer textures = scene.mTextures();
        for (int i = 0; textures != null && i < textures.limit(); i++) {
            embedded.add(AITexture.create(textures.get(i)));
        }
        this.model = model;
        this.gltf = ModelFormat.of(model).filter(ModelFormat::isGltf).isPresent();
        this.assets = assets;
    }

    /**
     * The texture that the properties describe, if there is one.
     *
     * @throws UncheckedIOException naming the texture, the reason and the remedy
     */
    Optional<TextureMap> read(AssimpProperties properties, TextureMap.Channel channel) {
        String name = properties.text(Assimp._AI_MATKEY_TEXTURE_BASE);
        if (name.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(new TextureMap(
                bitmap(name),
                channel,
                properties.integer(Assimp._AI_MATKEY_UVWSRC_BASE, 0),
                wrap(properties.integer(Assimp._AI_MATKEY_MAPPINGMODE_U_BASE, 0)),
                wrap(properties.integer(Assimp._AI_MATKEY_MAPPINGMODE_V_BASE, 0)),
                properties.integer(Assimp._AI_MATKEY_GLTF_MAPPINGFILTER_MAG_BASE, 0) == GL_NEAREST,
                properties
                        .numbers(Assimp._AI_MATKEY_UVTRANSFORM_BASE, 5)
                        .map(this::transform)
                        .orElse(UvTransform.NONE),
                properties.number(gltf ? Assimp._AI_MATKEY_GLTF_SCALE_BASE : Assimp._AI_MATKEY_OBJ_BUMPMULT_BASE, 1)));
    }

    private static Wrap wrap(int mode) {
        return mode == Assimp.aiTextureMapMode_Wrap
                ? Wrap.REPEAT
                : mode == Assimp.aiTextureMapMode_Mirror ? Wrap.MIRROR : Wrap.CLAMP;
    }

    /** Assimp gives offset, scale and angle with v upward, and moves glTF's turn to the picture's centre. This undoes both. */
    private UvTransform transform(float[] stored) {
        double angle = -stored[4];
        double cos = StrictMath.cos(angle);
        double sin = StrictMath.sin(angle);
        return new UvTransform(
                stored[2],
                stored[3],
                angle,
                stored[0] - stored[2] / 2 * (1 - cos + sin),
                stored[3] / 2 * (sin + cos - 1) + 1 - stored[3] - stored[1]);
    }

    private Bitmap bitmap(String name) {
        Optional<AITexture> inside = name.matches("\\*\\d{1,6}")
                ? embedded.stream().skip(Integer.parseInt(name.substring(1))).findFirst()
                : embedded.stream()
                        .filter(texture -> texture.mFilename().dataString().equals(name))
                        .findFirst();
        if (inside.isPresent()) {
            return decoded.computeIfAbsent(inside.get().address(), address -> named(name, () -> decode(inside.get())));
        }
        return named(
                name,
                () -> assets.picture(
                        FileFinder.findFromModel(model.resolveSibling(""), name)
                                .orElseThrow(
                                        () -> new IOException(
                                                "there is no such file. Copy it beside the model, or give the object another material"))));
    }

    private static Bitmap named(String name, Assets.Reading<Bitmap> reading) {
        try {
            return reading.read();
        } catch (IOException e) {
            String which =
                    name.startsWith("*") ? "its embedded texture " + name.substring(1) : "its texture '" + name + "'";
            throw new UncheckedIOException(new IOException(which + ": " + Failures.reason(e), e));
        }
    }

    /** A height of 0 marks the bytes of a picture file, which is how our formats all embed them. */
    private static Bitmap decode(AITexture texture) throws IOException {
        if (texture.mHeight() != 0) {
            throw new IOException("it is stored as raw texels. Embed it as PNG or JPEG");
        }
        byte[] bytes = new byte[texture.mWidth()];
        texture.pcDataCompressed().get(bytes);
        return ImageFiles.read(bytes);
    }
}
