// The controls, and the polling of the server. Whatever comes from a file is set as text.
import {Dome, isDome} from './dome.js';

const POLL_MILLISECONDS = 150;
const part = id => document.getElementById(id);
const clamp = (value, least, most) => Math.min(Math.max(value, least), most);
const look = {
    yaw : 0,
    pitch : 0.55,
    zoom : 0.8
};
let dome, shown, listed, playing, switched, frames = [], fps = 30;

function draw() {
    const seat = part('seat').value;
    part('degrees').textContent = `${part('tilt').value}\u00b0`;
    dome.draw({
        ...look,
        seat : seat === 'flat' ? null : seat.split(',').map(Number),
        tilt : part('tilt').value * Math.PI / 180,
        eye : Number(part('eye').value),
        guides : part('guides').checked,
    });
}

function turn(right, up) {
    look.yaw += right;
    look.pitch = clamp(look.pitch + up, -Math.PI / 2, Math.PI / 2);
    draw();
}

function listFrames(text) {
    const current = frames[part('timeline').value];
    listed = text;
    frames = text.split(',').flatMap(range => {
        const [first, last = first, step = 1] = range.split(/[-x]/).map(Number);
        return Array.from({length : (last - first) / step + 1}, (_, i) => first + i * step);
    });
    part('timeline').max = frames.length - 1;
    part('timeline').value = Math.max(0, frames.indexOf(current));
    part('timeline').disabled = part('play').disabled = frames.length < 2;
}

async function showShot(shot) {
    dome.load(await createImageBitmap(await (await fetch('picture')).blob()), shot);
    if (shot.tilt !== shown?.tilt) {
        part('tilt').value = shot.tilt;
        look.pitch = 0.55 - part('tilt').value * Math.PI / 180 * 0.6;
    }
    shown = shot;
    part('eye').disabled = shot.eyes < 2;
    part('seat').disabled = part('tilt').disabled = part('guides').disabled = !isDome(shot);
    draw();
    const samples = shot.wanted ? `, ${shot.samples} of ${shot.wanted} samples` : '';
    part('status').textContent = `Frame ${shot.frame}, ${((shot.frame - 1) / fps).toFixed(2)} s${samples}`;
}

// Playing keeps to the clock, and skips the frames that there was no time for.
function advance(error) {
    const index = Number(part('timeline').value);
    if (playing && (error || shown?.frame === frames[index])) {
        const due = playing.index + Math.floor((performance.now() - playing.start) / 1000 * fps);
        part('timeline').value = due % frames.length;
    }
}

async function poll() {
    try {
        const denoise = switched ? `&denoise=${part('denoise').checked}` : '';
        switched = false;
        const state = await (await fetch(`state?frame=${frames[part('timeline').value] ?? ''}${denoise}`)).json();
        part('denoise').disabled = state.denoise === 'NONE';
        part('denoise').checked = switched ? part('denoise').checked : state.denoise === 'ON';
        fps = state.fps;
        for (const id of ['name', 'error', 'warnings']) {
            if (part(id).textContent !== state[id]) {
                part(id).textContent = state[id];
            }
        }
        document.title = `${state.name} - domeray`;
        if (state.frames !== listed) {
            listFrames(state.frames);
        }
        if (state.shot && state.shot.serial !== shown?.serial) {
            await showShot(state.shot);
        }
        advance(state.error);
    } catch {
        part('error').textContent =
            'domeray does not answer. Check that it still runs, and the tunnel if there is one.';
    }
    setTimeout(poll, POLL_MILLISECONDS);
}

function play(on) {
    playing = on ? {start : performance.now(), index : Number(part('timeline').value)} : null;
    part('play').textContent = on ? 'Pause' : 'Play';
}

function listen() {
    const canvas = part('dome');
    for (const id of ['seat', 'eye', 'tilt', 'guides']) {
        part(id).oninput = part(id).onchange = draw;
    }
    part('denoise').onchange = () => switched = true;
    part('play').onclick = () => play(!playing);
    part('timeline').oninput = () => play(false);
    canvas.onpointerdown = event => canvas.setPointerCapture(event.pointerId);
    canvas.onpointermove = event => {
        const scale = 2 * look.zoom / canvas.clientHeight;
        if (event.buttons) {
            turn(-event.movementX * scale, event.movementY * scale);
        }
    };
    canvas.onkeydown = ({key}) => turn(0.1 * ((key === 'ArrowRight') - (key === 'ArrowLeft')),
                                       0.1 * ((key === 'ArrowUp') - (key === 'ArrowDown')));
    canvas.onwheel = event => {
        event.preventDefault();
        look.zoom = clamp(look.zoom * Math.exp(event.deltaY / 1000), 0.05, 2.5);
        draw();
    };
    new ResizeObserver(draw).observe(canvas);
}

try {
    dome = new Dome(part('dome'));
    listen();
    poll();
} catch (failure) {
    part('error').textContent = failure.message;
}
