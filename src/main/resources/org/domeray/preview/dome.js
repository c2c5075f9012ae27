// Draws a dome master flat, or on a dome of radius 1 as a seat sees it. x is right, y up and z toward the front.
const FISHEYES = [ 'EQUIDISTANT', 'HEMISPHERICAL', 'EQUISOLID', 'STEREOGRAPHIC' ];

const VERTEX = `#version 300 es
out vec2 screen;
void main() {
    screen = vec2(gl_VertexID & 1, gl_VertexID >> 1) * 4.0 - 1.0;
    gl_Position = vec4(screen, 0, 1);
}`;

const FRAGMENT = `#version 300 es
precision highp float;
uniform sampler2D master;
uniform vec4 circle;
uniform vec3 seat;
uniform vec2 extent, gaze;
uniform float isFlat, projection, halfFov, tilt, eye, eyes, guides;
in vec2 screen;
out vec4 color;

float radiusOf(float angle) {
    return projection == 1.0 ? sin(min(angle, 1.5708)) : projection == 2.0 ? sin(angle / 2.0)
         : projection == 3.0 ? tan(angle / 2.0) : angle;
}

float angleOf(float radius) {
    return projection == 1.0 ? asin(min(radius, 1.0)) : projection == 2.0 ? 2.0 * asin(min(radius, 1.0))
         : projection == 3.0 ? 2.0 * atan(radius) : radius;
}

vec3 picture(vec2 uv, float which) {
    return texture(master, vec2(uv.x, (uv.y + min(which, eyes - 1.0)) / eyes)).rgb;
}

float line(float away, float width) {
    return clamp(width - abs(away) / max(fwidth(away), 1e-6), 0.0, 1.0);
}

vec3 guided(vec3 under, vec2 toward, float angle) {
    float altitude = 90.0 - degrees(angle), azimuth = abs(degrees(atan(toward.x, toward.y)));
    float meridian = altitude < 80.0 ? line(mod(azimuth + 5.0, 10.0) - 5.0, 1.0) * step(abs(mod(azimuth + 5.0, 10.0) - 5.0), 3.0) : 0.0;
    float parallel = line(mod(altitude + 5.0, 10.0) - 5.0, 1.0) * step(abs(mod(altitude + 5.0, 10.0) - 5.0), 3.0);
    vec3 drawn = mix(under, vec3(0.8), 0.45 * max(meridian, parallel));
    drawn = mix(drawn, vec3(0.2, 1, 0.3), line(max(sin(angle) * (azimuth - 50.0), abs(altitude - 35.0) - 25.0), 1.8));
    return mix(drawn, vec3(1, 0.6, 0), line(cos(angle) * cos(tilt) - sin(angle) * toward.y * sin(tilt), 1.8));
}

void main() {
    vec2 p = screen * extent, uv = vec2(0.5) + vec2(0.5, -0.5) * (p + gaze), disc = (uv - circle.xy) / circle.zw;
    float angle = angleOf(length(disc) * radiusOf(halfFov));
    if (isFlat == 0.0) {
        vec3 ray = normalize(vec3(p, 1));
        ray.yz = mat2(cos(gaze.y), -sin(gaze.y), sin(gaze.y), cos(gaze.y)) * ray.yz;
        ray.xz = mat2(cos(gaze.x), -sin(gaze.x), sin(gaze.x), cos(gaze.x)) * ray.xz;
        float along = dot(seat, ray);
        vec3 point = seat + ray * (sqrt(along * along + 1.0 - dot(seat, seat)) - along);
        disc = vec2(point.x, point.z * cos(tilt) - point.y * sin(tilt));
        angle = atan(length(disc), point.y * cos(tilt) + point.z * sin(tilt));
        disc *= radiusOf(angle) / radiusOf(halfFov) / max(length(disc), 1e-6);
        uv = circle.xy + circle.zw * disc;
    }
    vec3 left = picture(uv, 0.0), right = picture(uv, 1.0);
    vec3 shown = eye == 2.0 ? vec3(dot(left, vec3(0.3, 0.59, 0.11)), right.gb) : eye == 1.0 ? right : left;
    shown = mix(shown, guided(shown, normalize(disc), angle), guides * step(length(disc), 1.0));
    bool inside = all(equal(uv, clamp(uv, 0.0, 1.0))) && (isFlat == 1.0 || angle <= halfFov);
    color = vec4(inside ? shown : vec3(0.075, 0.08, 0.095), 1);
}`;

export const isDome = shot => FISHEYES.includes(shot.projection);

export class Dome {
    constructor(canvas) {
        const gl = this.gl = canvas.getContext('webgl2', {preserveDrawingBuffer : true, antialias : false});
        if (!gl) {
            throw new Error('This browser has no WebGL 2. Turn on its graphics acceleration, or use another.');
        }
        this.program = gl.createProgram();
        for (const [type, source] of [[ gl.VERTEX_SHADER, VERTEX ], [ gl.FRAGMENT_SHADER, FRAGMENT ]]) {
            const shader = gl.createShader(type);
            gl.shaderSource(shader, source);
            gl.compileShader(shader);
            gl.attachShader(this.program, shader);
        }
        gl.linkProgram(this.program);
        gl.useProgram(this.program);
        gl.bindTexture(gl.TEXTURE_2D, gl.createTexture());
        gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR_MIPMAP_LINEAR);
        gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_S, gl.CLAMP_TO_EDGE);
        gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_T, gl.CLAMP_TO_EDGE);
    }

    load(picture, shot) {
        const gl = this.gl;
        gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGB, gl.RGB, gl.UNSIGNED_BYTE, picture);
        gl.generateMipmap(gl.TEXTURE_2D);
        this.shot = shot;
    }

    // Angles are in radians. `seat` is null for the flat master, or a place to the right and the front on the floor.
    // `look` has the yaw and the pitch, or the point of the flat master that is in the middle.
    draw({seat, look: {x, y, zoom}, tilt, eye, guides}) {
        const {gl, shot} = this;
        if (!shot) {
            return;
        }
        const width = Math.round(gl.canvas.clientWidth * devicePixelRatio);
        const height = Math.round(gl.canvas.clientHeight * devicePixelRatio);
        if (width !== gl.canvas.width || height !== gl.canvas.height) {
            Object.assign(gl.canvas, {width, height});
        }
        const flat = !seat;
        const stretch = width / height / shot.aspect;
        const [right, front] = seat ?? [ 0, 0 ];
        const uniforms = {
            circle : shot.circle,
            seat : [ right, -front * Math.sin(tilt), front * Math.cos(tilt) ],
            extent : flat ? [ zoom * Math.max(stretch, 1), zoom * Math.max(1 / stretch, 1) ]
                          : [ zoom * width / height, zoom ],
            gaze : [ x, y ],
            isFlat : [ flat ],
            projection : [ FISHEYES.indexOf(shot.projection) ],
            halfFov : [ shot.fov * Math.PI / 360 ],
            tilt : [ tilt ],
            eye : [ shot.eyes === 2 ? eye : 0 ],
            eyes : [ shot.eyes ],
            guides : [ guides && isDome(shot) ],
        };
        for (const [name, value] of Object.entries(uniforms)) {
            gl[`uniform${value.length}fv`](gl.getUniformLocation(this.program, name), value.map(Number));
        }
        gl.viewport(0, 0, width, height);
        gl.drawArrays(gl.TRIANGLES, 0, 3);
    }
}
