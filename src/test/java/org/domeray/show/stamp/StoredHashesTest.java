package org.domeray.show.stamp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.imageio.ImageIO;
import org.domeray.Puppet;
import org.domeray.Stage;
import org.domeray.film.Band;
import org.domeray.film.RowSource;
import org.domeray.film.develop.FilmOutput;
import org.domeray.image.Bitmap;
import org.domeray.image.ImageFormat;
import org.domeray.math.Size;
import org.domeray.math.Vec3;
import org.domeray.reflect.Components;
import org.domeray.reflect.Hashed;
import org.domeray.scene.Snapshot;
import org.domeray.scene.camera.Eye;
import org.domeray.scene.film.Film;
import org.domeray.scene.film.FilmLayout;
import org.domeray.scene.geometry.Mesh;
import org.domeray.scene.geometry.Rig;
import org.domeray.scene.volume.VoxelGrid;
import org.domeray.show.Frame;
import org.domeray.show.Job;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The hashes that release 0.1.0 put in its frames. If one changes, users' finished sequences no longer verify. */
class StoredHashesTest {
    /** Between its variants, every hashed component has a value that counts. */
    private static final String SCENE = """
            title: Pinned
            render: {size: 256, frames: 2, samples: 8, bounces: 3, seed: 5, shutter: 0.5, filter: gaussian, noise_target: 0.1,
                     clamp: 4, samples_by_solid_angle: true}
            film: {exposure: 1, tone: filmic, gamma: 2.4, alpha: true, layers: [depth, samples, albedo, variance, normal], guides: true, slate: true}
            camera:
              position: {orbit: {radius: 9, period: 8}}
              tilt: 20
              projection: equisolid
              offset: [0.1, 0.2, 0.1]
              crop: {left: 0.01, right: 0.02, top: 0.03, bottom: 0.04}
              stereo: {convergence: 5, pole_fade: [10, 80], separation_map: a.png, turn_map: b.png, tilt_map: a.png}
              depth_of_field: {aperture_radius: 0.01, focus_distance: 2}
            sky: {map: a.png, with_stars: true}
            stars: {catalog: stars.csv, lines: true, rotate: {keys: {0: [0, 0, 0], 1: [0, 9, 0]}, interpolation: linear}}
            detail: {error: 1}
            attention: {direction: [1, 1, 0]}
            cull: {distance: 90, pixels: 0.5, margin: 30}
            cells: {hall: {from: [0, 0, 0], to: [1, 1, 1]}, study: {from: [1, 0, 0], to: [2, 1, 1]}}
            portals: [{between: [study, outside], from: [2, 0, 0], to: [2, 1, 1]}]
            lights:
              - {type: sun, visible: true}
              - {type: spot, radius: 1, visible: true, inner_angle: 5, position: {orbit: {radius: 2, period: 3}}}
              - {type: ambient, distance: 2}
            materials:
              paint:
                {metallic: 0.1, transmission: 0.2, clearcoat: 0.3, clearcoat_roughness: 0.4, emission: 1, alpha: 0.5, one_sided: true,
                 unlit: true, vertex_colors: true, emission_map: a.png, specular_color_map: a.png, alpha_map: {file: a.png, channel: alpha},
                 metallic_map: {file: a.png, channel: blue}, roughness_map: {file: a.png, channel: green}, specular_map: a.png,
                 transmission_map: b.png, clearcoat_map: b.png, clearcoat_roughness_map: b.png, normal_map: b.png, clearcoat_normal_map: a.png,
                 color_map: {file: a.png, uv_set: 1, wrap: [clamp, mirror], filter: nearest, scale: [2, 3], rotate: 9, offset: [0.1, 0.2]}}
            objects:
              - {type: sphere, material: paint, position: {orbit: {radius: 1, period: 2}}}
              - {type: planet, night_map: a.png, atmosphere: true, rings: {inner: 2, outer: 3}}
              - {type: model, file: flag.gltf, material: {alpha_cutoff: 0.3, normal_map: a.png}}
              - {type: model, file: morph.gltf}
              - {type: model, file: card.obj, levels: [{file: card.obj, error: 0.2}]}
              - {type: points, file: balls.csv}
              - {type: scatter, count: 3, box: 2, period: 5, position: {orbit: {radius: 1, period: 2}}, objects: [{type: sphere}]}
            """;

    @TempDir
    Path folder;

    @BeforeEach
    void writeAssets() throws IOException {
        Stage stage = new Stage(folder);
        BufferedImage deep = new BufferedImage(1, 1, BufferedImage.TYPE_USHORT_GRAY);
        deep.getRaster().setSample(0, 0, 0, 1234);
        ImageIO.write(deep, "png", folder.resolve("deep.png").toFile());
        for (int bits : List.of(16, 32)) {
            new FilmOutput(ImageFormat.EXR, bits, new Size(1, 1), List.of(Eye.CENTRE), Film.DEFAULT, 0, List.of())
                    .write(
                            folder.resolve(bits == 16 ? "half.exr" : "float.exr"),
                            RowSource.of(new Band(0, 1, 1, FilmLayout.RGBA, new float[] {1, 2, 3, 1})));
        }
        stage.png("a.png", 1, 0x80102030);
        stage.png("b.png", 1, 0xff302010);
        stage.write("card.obj", Stage.CARD);
        stage.write("balls.csv", "x,y,z,radius,r,g,b\n1,2,3,0.5,1,0,0.5\n");
        stage.write("stars.csv", "ra,dec,mag,bv,dist\n100,20,1,0.5,10\n");
        stage.write("flag.gltf", Puppet.flag());
        stage.write(
                "morph.gltf",
                Puppet.square()
                        .floats("VEC3", 0, 0, 1, 0, 0, 1, 0, 0, 2, 0, 0, 2)
                        .floats("VEC4", 1, 0, 0, 1, 0, 1, 0, 1, 0, 0, 1, 1, 1, 1, 1, 1)
                        .floats("VEC2", 0, 0, 1, 0, 0, 1, 1, 1)
                        .with("""
                "scenes": [{"nodes": [0]}], "nodes": [{"mesh": 0}],
                "meshes": [{"weights": [0.5], "primitives": [{"indices": 1, "targets": [{"POSITION": 2}],
                            "attributes": {"POSITION": 0, "COLOR_0": 3, "TEXCOORD_0": 4, "TEXCOORD_1": 4}}]}]"""));
    }

    private Job job(String type, String settings) {
        return new Stage(folder)
                .request(SCENE, settings.split(" +"))
                .withOutput("#" + type)
                .job();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            .png | render.eyes=over-under | 65970bac596087222ea3c86a0c1675f7 | 9814492885fb21fa7f6d4126f19dc235
            .exr | render.eyes=mono camera.projection=equidistant render.filter=box | fc3b4c96381f0b36ba678553eaa90bdf | 57ffdfcd6476dbe9828f5ca81c2dd0b1
            .jpg | render.eyes=left film.gamma=rec709 camera.projection=hemispherical | c727c345a03bba13147cf8e24f708542 | b0b060b06193614694d41be3fd967d50
            .tga | render.eyes=right film.gamma=srgb film.tone=none camera.projection=stereographic | 82e81f1aff739a9aa3aaa5c7d8da0c2b | 082a716025fadc2766aa9e399397ccd4
            .png | camera.projection=equirectangular | e0703de0f704f655da867d4b5b529150 | 1efeb19a6038cd05c6ba8466912cf0f0
            .png | camera.projection=perspective | d25e3a24b638927540c506be2a432f8d | ef39bfa165f482686eddc98dbb552bdb
            .png | camera.projection=panini | 826175d86633a5db334f0e62c713ff5e | 6850dd51e86e01c35aa11ff2d6733474
            .png | camera.projection=panini-parabolic | 3d98a730a84080cdf73d937e16ad74b9 | 1f13c636eb19f08ae5e22f58fc41ed49
            .png | camera.projection=cubemap camera.crop=null | 9290e50b74abbdc67fd1a003e6bc1e23 | 0b1100d34b29bdb6c7db55c96f5886fd
            .png | sky.map=half.exr | 72b131fda18b50e0b36c7d2d54704430 | 3a44ec6426bc792e61306538041e5c56
            .png | sky.map=float.exr | b06ee1db18ff4fa2a7b2d2099dafdc10 | 907fb04406db1b59da48613766210a77
            .png | sky.map=deep.png | 335a614538c331a773611a1a9e94157b | 60e8d06c0a5feb7883187cd320a1c270
            """)
    void storedFramesKeepTheirHashes(String type, String settings, String scene, String all) {
        Job job = job(type, settings);
        Stamp stamp = job.stamp(job.pictures().get(0));
        assertThat(stamp.get(StampKey.SCENE) + " | " + stamp.get(StampKey.SETTINGS))
                .isEqualTo(scene + " | " + all);
    }

    /** These are as the first build that had them wrote them. */
    @Test
    void soDoFramesThatAreDenoisedAndHaveIds() {
        Job job = denoisedJob();
        assertThat(job.stamp(job.pictures().get(0)).get(StampKey.SETTINGS))
                .isEqualTo("a56df1cd242dc5b4d783fefa59c223de");
    }

    @Test
    void soDoFramesWithSheenAndThinOrAbsorbingGlass() {
        Job job = glassJob();
        assertThat(job.stamp(job.pictures().get(0)).get(StampKey.SCENE)).isEqualTo("9887c2a064d00e48cb7cda9a4e4ede62");
    }

    @Test
    void soDoFramesWithAreaLightsAndStretchedCopies() {
        Job job = importedJob();
        assertThat(job.stamp(job.pictures().get(0)).get(StampKey.SETTINGS))
                .isEqualTo("4632bcd2e30018f7da856eaa16066c90");
    }

    @Test
    void soDoFramesOfTheSolarSystem() {
        Job job = solarJob();
        assertThat(job.stamp(job.pictures().get(0)).get(StampKey.SETTINGS))
                .isEqualTo("3b7912838941c34d05525dcffefbdfcf");
    }

    @Test
    void soDoFramesWithVolumes() {
        Job job = volumeJob();
        assertThat(job.stamp(job.pictures().get(0)).get(StampKey.SETTINGS))
                .isEqualTo("6eef6c30fb33a215b19dc489ef3b3880");
    }

    private Job showJob() {
        Stage stage = new Stage(folder);
        stage.png("a.png", 1, -1);
        stage.write(
                "a.yaml",
                "version: 1\ncamera: {near_clip: 2}\noverlays: [{picture: a.png, azimuth: 9, distance: 3, width: 20, height: 9}]");
        return stage.request("""
        render: {size: 512, frames: 20}
        film: {slate: true}
        overlays: [{credits: [A], seconds: 9, outline: 1, align: left}]
        shots: [{scene: a.yaml, seconds: 1}, {scene: a.yaml, seconds: 1, dissolve: 0.5}]
        """).job();
    }

    @Test
    void soDoFramesOfAShowWithOverlays() {
        Job job = showJob();
        assertThat(job.stamp(job.pictures().get(0)).get(StampKey.SETTINGS))
                .isEqualTo("b87bcea44416ef36bbf4acca82c518cb");
    }

    private Job volumeJob() {
        return new Stage(folder).request("""
                        render: {size: 16, frames: 2, shutter: 1}
                        objects:
                        - {type: volume, nebula: {resolution: 16}, anisotropy: 0.5, position: {orbit: {radius: 1, period: 9}}}
                        - {type: volume, cloud: {resolution: 16}, transfer: {range: [1, 2], stretch: log, colormap: viridis}, temperature: density}
                        - {type: volume, fog: box, world_space: true}
                        """).withOutput("#.exr").job();
    }

    private Job solarJob() {
        return new Stage(folder).request("""
                render: {size: 16, frames: 2, visibility_cache: true}
                film: {exposure: auto, glare: 0.1}
                camera: {position: {body: saturn, offset: [0, 1e8, 1e9]}}
                stars: {limit: 1, milky_way: 1, reference_size: 64, lines: true, constellation_labels: true}
                solar_system: {orbits: true, labels: true}
                objects: [{type: sphere, opacity: 0.5, trail: {seconds: 1}}]
                """).withOutput("#.exr").job();
    }

    private Job importedJob() {
        new Stage(folder).write("drift.csv", "x,y,z,scale_y,velocity_x\n1,2,3,2,0.5\n");
        return job(
                ".png",
                "film.tone=agx materials.paint.camera_visible=false lights=[] lights.0.type=disc lights.0.spread=90 lights.1.type=spot"
                        + " lights.1.falloff=smoothstep lights.2.type=spot lights.2.falloff=smoothstep-cosine objects.2=null objects.2.type=scatter"
                        + " objects.2.file=drift.csv objects.2.objects.0.type=sphere objects.2.objects.0.material=paint");
    }

    private Job glassJob() {
        return job(
                ".png",
                "materials.paint.thin=true materials.paint.sheen_color_map=a.png materials.paint.sheen_roughness_map=a.png"
                        + " objects.2.material.transmission=1 objects.2.material.attenuation_color=0.5");
    }

    private Job denoisedJob() {
        return job(
                ".exr",
                "render.denoise.frames=1 render.denoise.filter=oidn film.layers=[motion,object_id,material_id,noisy]");
    }

    /** Otherwise a slip in a name could pass the test above. Components that are newer than the pins need pins of their own. */
    @Test
    void thePinnedScenesUseEveryComponent() {
        Set<Method> counted = new HashSet<>();
        for (String type : List.of(".png", ".exr")) {
            Job job = job(type, type.equals(".png") ? "camera.projection=panini" : "render.eyes=mono");
            Snapshot frame = job.shot(0).snapshot(2);
            visit(
                    Arrays.asList(
                            frame.size(),
                            frame.sampling(),
                            frame.film(),
                            frame.camera(),
                            frame.sky(),
                            frame.contents(),
                            frame.motion(),
                            frame.lodState(),
                            job.slate(2).orElseThrow()),
                    counted);
        }
        Snapshot denoised = denoisedJob().shot(0).snapshot(2);
        Snapshot solar = solarJob().shot(0).snapshot(2);
        Snapshot volumes = volumeJob().shot(0).snapshot(2);
        visit(List.of(volumes.contents(), volumes.motion()), counted);
        Frame cut = showJob().frame(20);
        visit(
                List.of(
                        cut.overlays(),
                        cut.slate().orElseThrow(),
                        cut.leading().snapshot().camera(),
                        cut.leading().shot().scene().overlays().at(0)),
                counted);
        visit(List.of(solar.sampling(), solar.film(), solar.sky(), solar.contents()), counted);
        solar.contents().instances().forEach(instance -> visit(instance.materials(), counted));
        visit(
                List.of(
                        denoised.sampling(),
                        denoised.ids(),
                        glassJob().shot(0).snapshot(2).contents(),
                        importedJob().shot(0).snapshot(2).contents()),
                counted);
        assertThat(new ClassFileImporter()
                        .withImportOption(new ImportOption.DoNotIncludeTests()).importPackages("org.domeray").stream()
                                .filter(type -> type.isRecord() && type.isAnnotatedWith(Hashed.class))
                                .flatMap(type -> HashedNames.componentsOf(type.reflect()).stream())
                                .map(HashedNames.Component::accessor))
                .containsExactlyInAnyOrderElementsOf(counted);
    }

    private static void visit(Object value, Set<Method> counted) {
        if (value instanceof Collection<?> items) {
            items.forEach(item -> visit(item, counted));
        } else if (value instanceof Map<?, ?> map) {
            visit(List.of(map.keySet(), map.values()), counted);
        } else if (value instanceof Enum<?> constant) {
            assertThat(constant.getDeclaringClass()).hasAnnotation(Hashed.class);
        } else if (value instanceof Mesh mesh) {
            visit(List.of(mesh.materials(), mesh.levels()), counted);
        } else if (value instanceof VoxelGrid grid) {
            visit(grid.root(), counted);
        } else if (value instanceof Rig rig) {
            visit(List.of(rig.targets(), rig.joints()), counted);
        } else if (value instanceof Record record && !(value instanceof Bitmap || value instanceof Hashed.Proxy)) {
            for (HashedNames.Component component : HashedNames.componentsOf(record.getClass())) {
                Object part = Components.read(component.accessor(), record);
                if (component.counts(part)) {
                    counted.add(component.accessor());
                    visit(part, counted);
                }
            }
        }
    }

    @Hashed({"A", "B", "C"})
    enum Before {
        A,
        B,
        C
    }

    @Hashed({"A", "B", "C", "D"})
    enum After {
        D,
        C,
        @Hashed.As("B")
        RENAMED,
        A
    }

    @Hashed({"size", "kind", "kinds"})
    record Old(double size, Before kind, Set<Before> kinds) {}

    @Hashed({"size", "kind", "kinds", "ior", "tint"})
    record New(
            @Hashed.Default(1.5) double ior,
            Set<After> kinds,
            After kind,
            @Hashed.As("size") double radius,
            @Hashed.Default(1) Vec3 tint) {}

    @Hashed({})
    record Undeclared(int size) {}

    @Test
    void javaNamesOrderAndNewDefaultsDoNotCount() {
        SceneHash hash = new SceneHash();
        String old = hash.of(List.of(new Old(2, Before.A, Set.of(Before.B, Before.C))));
        Set<After> kinds = Set.of(After.C, After.RENAMED);
        assertThat(hash.of(List.of(new New(1.5, kinds, After.A, 2, Vec3.ONE)))).isEqualTo(old);
        assertThat(List.of(
                        new New(0, kinds, After.A, 2, Vec3.ONE),
                        new New(1.5, kinds, After.D, 2, Vec3.ONE),
                        new New(1.5, kinds, After.A, 2, Vec3.ZERO)))
                .noneMatch(other -> hash.of(List.of(other)).equals(old));
        assertThatThrownBy(() -> hash.of(List.of(new Undeclared(1)))).hasMessageContaining("does not list size");
    }
}
