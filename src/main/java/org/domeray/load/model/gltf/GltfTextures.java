package org.domeray.load.model.gltf;

import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.domeray.image.Bitmap;
import org.domeray.image.read.PictureUse;
import org.domeray.load.asset.Assets;
import org.domeray.load.document.Fields;
import org.domeray.load.document.Value;
import org.domeray.load.model.ModelTextures;
import org.domeray.scene.material.TextureMap;

/** A file's textures: its images, embedded or beside it, and their samplers. Thread-safe. */
final class GltfTextures {
    private static final int NEAREST = 9728;
    private static final int CLAMP_TO_EDGE = 33071;
    private static final int MIRRORED_REPEAT = 33648;
    private static final String TRANSFORM = "KHR_texture_transform";

    /** The specification has a picture's own colour space ignored. */
    private static final PictureUse USE = PictureUse.TEXTURE.withoutProfile().unturned();

    private final GltfDocument document;
    private final GltfBuffers buffers;
    private final Assets assets;
    private final Map<Integer, FutureTask<Bitmap>> images = new ConcurrentHashMap<>();

    GltfTextures(GltfDocument document, GltfBuffers buffers, Assets assets) {
        this.document = document;
        this.buffers = buffers;
        this.assets = assets;
    }

    /** The file's set of texture coordinates that a material's texture follows. */
    static int uvSetOf(Fields info) {
        Fields transform = GltfDocument.extension(info, TRANSFORM);
        return GltfBuffers.count(transform.has("texCoord") ? transform : info, "texCoord");
    }

    /** A plain source is a stand-in for a compressed one, and the better picture. */
    Optional<Bitmap> bitmapOf(Fields info) throws IOException {
        Fields texture = document.item("textures", info.get("index"));
        Optional<Value> source = Stream.of(
                        GltfDocument.extension(texture, "EXT_texture_webp"),
                        texture,
                        GltfDocument.extension(texture, "KHR_texture_basisu"))
                .flatMap(owner -> owner.find("source").stream())
                .findFirst();
        return source.isEmpty()
                ? Optional.empty()
                : Optional.of(Assets.once(images, document.indexIn("images", source.get()), () -> image(source.get())));
    }

    private Bitmap image(Value index) throws IOException {
        Fields image = document.item("images", index);
        String uri =
                image.find("uri").map(value -> value.text("the name of a file")).orElse("data:");
        if (!GltfBuffers.isData(uri)) {
            return ModelTextures.beside(document.file(), uri, USE, assets);
        }
        byte[] bytes = image.has("uri") ? GltfBuffers.decodeData(uri) : buffers.bytesOfView(image.get("bufferView"));
        return ModelTextures.embedded(document.file(), index.text(""), bytes, USE, assets);
    }

    TextureMap map(Fields info, Bitmap bitmap, TextureMap.Channel channel, int uvSet, AnimatedProperties instant) {
        Fields texture = document.item("textures", info.get("index"));
        Fields sampler = texture.has("sampler")
                ? document.item("samplers", texture.get("sampler"))
                : texture.get("sampler").fields();
        Fields transform = GltfDocument.extension(info, TRANSFORM);
        return new TextureMap(
                bitmap,
                channel,
                uvSet,
                wrap(GltfBuffers.count(sampler, "wrapS")),
                wrap(GltfBuffers.count(sampler, "wrapT")),
                GltfBuffers.count(sampler, "magFilter") == NEAREST,
                StoredRounding.uv(
                        instant.floats(transform, "scale", 1, 1),
                        instant.floats(transform, "rotation", 0)[0],
                        instant.floats(transform, "offset", 0, 0)),
                instant.number(info, "scale", 1));
    }

    private static TextureMap.Wrap wrap(int mode) {
        return mode == CLAMP_TO_EDGE
                ? TextureMap.Wrap.CLAMP
                : mode == MIRRORED_REPEAT ? TextureMap.Wrap.MIRROR : TextureMap.Wrap.REPEAT;
    }
}
