// Embree's side of the benchmark: builds one mesh, then traces files of rays one by one on all cores.
// Usage: embree VERTICES INDICES [nearest|any RAYS]...   A ray is eight floats: origin, direction, reach, unused.
// Prints the best seconds of the build, then the best seconds and the hits for each file of rays.
#include <embree3/rtcore.h>
#include <math.h>
#include <omp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { REPEATS = 5 };

// Embree reads a little past the end of a buffer.
static void *read_file(const char *name, size_t *bytes) {
    FILE *file = fopen(name, "rb");
    if (file && fseek(file, 0, SEEK_END) == 0) {
        *bytes = ftell(file);
        rewind(file);
        void *data = calloc(*bytes + 16, 1);
        if (data && fread(data, 1, *bytes, file) == *bytes) {
            fclose(file);
            return data;
        }
    }
    perror(name);
    exit(1);
}

static long trace(RTCScene scene, const float *rays, long count, int any) {
    long hits = 0;
#pragma omp parallel for schedule(dynamic, 256) reduction(+ : hits)
    for (long i = 0; i < count; i++) {
        const float *r = rays + 8 * i;
        struct RTCIntersectContext context;
        rtcInitIntersectContext(&context);
        struct RTCRayHit query = {.ray = {r[0], r[1], r[2], 0, r[3], r[4], r[5], 0, r[6], ~0u, 0, 0},
                                  .hit.geomID = RTC_INVALID_GEOMETRY_ID};
        if (any) {
            rtcOccluded1(scene, &context, &query.ray);
        } else {
            rtcIntersect1(scene, &context, &query);
        }
        hits += query.ray.tfar < r[6];
    }
    return hits;
}

int main(int argc, char **argv) {
    size_t vertex_bytes, index_bytes, ray_bytes;
    void *vertices = read_file(argv[1], &vertex_bytes), *indices = read_file(argv[2], &index_bytes);
    RTCDevice device = rtcNewDevice(NULL);
    RTCScene scene = NULL;
    double best = INFINITY;
    for (int i = 0; i < REPEATS; i++) {
        if (scene) {
            rtcReleaseScene(scene);
        }
        double start = omp_get_wtime();
        scene = rtcNewScene(device);
        RTCGeometry mesh = rtcNewGeometry(device, RTC_GEOMETRY_TYPE_TRIANGLE);
        rtcSetSharedGeometryBuffer(mesh, RTC_BUFFER_TYPE_VERTEX, 0, RTC_FORMAT_FLOAT3, vertices, 0, 12,
                                   vertex_bytes / 12);
        rtcSetSharedGeometryBuffer(mesh, RTC_BUFFER_TYPE_INDEX, 0, RTC_FORMAT_UINT3, indices, 0, 12, index_bytes / 12);
        rtcCommitGeometry(mesh);
        rtcAttachGeometry(scene, mesh);
        rtcReleaseGeometry(mesh);
        rtcCommitScene(scene);
        best = fmin(best, omp_get_wtime() - start);
    }
    printf("%f\n", best);
    for (int arg = 3; arg + 1 < argc; arg += 2) {
        float *rays = read_file(argv[arg + 1], &ray_bytes);
        long hits = 0;
        best = INFINITY;
        for (int i = 0; i < REPEATS; i++) {
            double start = omp_get_wtime();
            hits = trace(scene, rays, ray_bytes / 32, strcmp(argv[arg], "any") == 0);
            best = fmin(best, omp_get_wtime() - start);
        }
        printf("%f %ld\n", best, hits);
        free(rays);
    }
    return 0;
}
