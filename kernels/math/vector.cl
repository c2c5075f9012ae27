// Small arithmetic. The built-in fmin, normalize and sincos care for cases that cannot arise here, and pay for it.

// Features are constants within conditions, on purpose. And no wide vector crosses a call, so none has an ABI.
#ifdef __clang__
#pragma clang diagnostic ignored "-Wunknown-warning-option"
#pragma clang diagnostic ignored "-Wconstant-logical-operand"
#pragma clang diagnostic ignored "-Wpsabi"
#endif

#define PI 3.14159265f
#ifndef INLINE // Oclgrind cannot run forced inlining, and is given its own definition.
#define INLINE static inline __attribute__((always_inline))
#endif

// A function that the compiler may call or inline, and one that it must call. No 3-vector may cross either by value.
#ifdef ALWAYS_INLINE
#define CALLABLE INLINE
#else
#define CALLABLE static
#endif
#define NOINLINE static __attribute__((noinline))

// These serve scalars and vectors alike.
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))

INLINE float3 to_float3(PackedFloat3 p) {
    return (float3)(p.x, p.y, p.z);
}

INLINE float square(float x) {
    return x * x;
}

INLINE float saturate(float x) {
    x = MAX(x, 0.0f);
    return MIN(x, 1.0f);
}

// The square root, or 0 where rounding has left x negative.
INLINE float safe_sqrt(float x) {
    return sqrt(MAX(x, 0.0f));
}

INLINE float3 normalized(float3 v) {
    return v * (1.0f / sqrt(dot(v, v)));
}

INLINE float max_component(float3 v) {
    float xy = MAX(v.x, v.y);
    return MAX(xy, v.z);
}

INLINE float average(float3 v) {
    return (v.x + v.y + v.z) * (1.0f / 3.0f);
}

// The mirror direction. Like wo, it points away from the surface.
INLINE float3 reflect(float3 wo, float3 normal) {
    return 2.0f * dot(wo, normal) * normal - wo;
}

// Cosine and sine for |angle| <= pi, from the Taylor series of the half angle; good to 3e-7.
INLINE float2 cos_sin(float angle) {
    float h = 0.5f * angle, q = h * h;
    float2 p = (float2)(1.0f / 479001600, 1.0f / 6227020800.0f);
    p = p * q - (float2)(1.0f / 3628800, 1.0f / 39916800);
    p = p * q + (float2)(1.0f / 40320, 1.0f / 362880);
    p = p * q - (float2)(1.0f / 720, 1.0f / 5040);
    p = p * q + (float2)(1.0f / 24, 1.0f / 120);
    p = p * q - (float2)(1.0f / 2, 1.0f / 6);
    p = p * q + 1.0f;
    float c = p.x, s = p.y * h;
    return (float2)(c * c - s * s, 2.0f * s * c);
}

// atan2 in turns, from -1/2 to 1/2, by formula 4.4.49 of Abramowitz and Stegun; good to a float's last bits.
INLINE float atan2_turns(float y, float x) {
    float larger = MAX(fabs(x), fabs(y)), t = MIN(fabs(x), fabs(y)) / MAX(larger, 1e-30f), q = t * t;
    float p = (((0.0028662257f * q - 0.0161657367f) * q + 0.0429096138f) * q - 0.0752896400f) * q + 0.1065626393f;
    float turns = ((((p * q - 0.1420889944f) * q + 0.1999355085f) * q - 0.3333314528f) * q + 1.0f) * t * (0.5f / PI);
    turns = fabs(y) > fabs(x) ? 0.25f - turns : turns;
    turns = x < 0.0f ? 0.5f - turns : turns;
    return y < 0.0f ? -turns : turns;
}

// Two unit vectors that complete a unit vector to a right-handed frame (Duff and others 2017).
INLINE void orthonormal_basis(float3 n, float3 *tangent, float3 *bitangent) {
    float sign_z = n.z < 0.0f ? -1.0f : 1.0f;
    float scale = -1.0f / (sign_z + n.z);
    float skew = n.x * n.y * scale;
    *tangent = (float3)(1.0f + sign_z * n.x * n.x * scale, sign_z * skew, -sign_z * n.x);
    *bitangent = (float3)(skew, sign_z + n.y * n.y * scale, -n.y);
}

// From the orthonormal frame whose z is the unit vector n.
INLINE float3 from_local_frame(float3 n, float3 local_vector) {
    float3 tangent, bitangent;
    orthonormal_basis(n, &tangent, &bitangent);
    return local_vector.x * tangent + local_vector.y * bitangent + local_vector.z * n;
}

INLINE float3 mat_mul(MatrixData m, float3 v) {
    return to_float3(m.x) * v.x + to_float3(m.y) * v.y + to_float3(m.z) * v.z;
}

INLINE float3 mat_transposed_mul(MatrixData m, float3 v) {
    return (float3)(dot(to_float3(m.x), v), dot(to_float3(m.y), v), dot(to_float3(m.z), v));
}
