// The seat, the gaze and the zoom, and the controls that change them.
import {Dome, isDome} from './dome.js';

const part = id => document.getElementById(id);
const clamp = (value, least, most) => Math.min(Math.max(value, least), most);
const KEY_STEP = 0.125;

export class View {
    constructor() {
        const canvas = part('dome');
        this.dome = new Dome(canvas);
        this.reset();
        for (const id of ['seat', 'eye', 'tilt', 'guides']) {
            part(id).oninput = part(id).onchange = () => this.draw();
        }
        canvas.onpointerdown = event => canvas.setPointerCapture(event.pointerId);
        canvas.onpointermove = event => {
            if (event.buttons) {
                this.move(-2 * event.movementX / canvas.clientHeight, 2 * event.movementY / canvas.clientHeight);
            }
        };
        canvas.onwheel = event => {
            event.preventDefault();
            this.scale(Math.exp(event.deltaY / 1000));
        };
        new ResizeObserver(() => this.draw()).observe(canvas);
    }

    // What each key does.
    keys() {
        return {
            'ArrowLeft' : () => this.move(-KEY_STEP, 0),
            'ArrowRight' : () => this.move(KEY_STEP, 0),
            'ArrowUp' : () => this.move(0, KEY_STEP),
            'ArrowDown' : () => this.move(0, -KEY_STEP),
            '+' : () => this.scale(0.8),
            '=' : () => this.scale(0.8),
            '-' : () => this.scale(1.25),
            '0' : () => this.reset(),
        };
    }

    isFlat() {
        return part('seat').value === 'flat' || (this.info && !isDome(this.info));
    }

    reset() {
        this.gaze = {x : 0, y : 0.55 - part('tilt').value * Math.PI / 180 * 0.6, zoom : 0.8};
        this.pan = {x : 0, y : 0, zoom : 1};
        this.draw();
    }

    // By parts of half the canvas's height.
    move(right, up) {
        const [look, across, high] = this.isFlat() ? [ this.pan, 1, 1 ] : [ this.gaze, Infinity, Math.PI / 2 ];
        look.x = clamp(look.x + right * look.zoom, -across, across);
        look.y = clamp(look.y + up * look.zoom, -high, high);
        this.draw();
    }

    scale(factor) {
        const look = this.isFlat() ? this.pan : this.gaze;
        look.zoom = clamp(look.zoom * factor, 0.02, 2.5);
        this.draw();
    }

    show(picture, info) {
        const tilted = info.tilt !== this.info?.tilt, first = !this.info;
        this.info = info;
        this.dome.load(picture, info);
        part('eye').disabled = info.eyes < 2;
        part('seat').disabled = part('tilt').disabled = part('guides').disabled = !isDome(info);
        if (tilted) {
            const reach = Math.abs(info.tilt) > 90 ? 180 : 90;
            Object.assign(part('tilt'), {min : -reach, max : reach, value : info.tilt});
        }
        if (first) {
            this.gaze.y -= info.tilt * Math.PI / 180 * 0.6;
        }
        this.draw();
    }

    clear() {
        this.dome.load(new ImageData(1, 1), this.info);
        this.draw();
    }

    draw() {
        part('degrees').textContent = `${part('tilt').value}\u00b0`;
        this.dome.draw({
            look : this.isFlat() ? this.pan : this.gaze,
            seat : this.isFlat() ? null : part('seat').value.split(',').map(Number),
            tilt : part('tilt').value * Math.PI / 180,
            eye : Number(part('eye').value),
            guides : part('guides').checked,
        });
    }
}
