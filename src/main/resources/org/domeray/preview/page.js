// Playing, and asking the server. The tab alone knows its frame. Whatever comes from a file is set as text.
import {Clock} from './clock.js';
import {Timeline} from './timeline.js';
import {View} from './view.js';

const STATE_MILLISECONDS = 250;
// The server holds a request for a second at most.
const SILENCE_MILLISECONDS = 4000;
const SILENT = 'domeray does not answer. Check that it still runs, and the tunnel if there is one.';
const UNPLAYABLE = 'This browser cannot play the soundtrack. Give --audio a WAV, FLAC or MP3 file.';

const part = id => document.getElementById(id);
const sleep = milliseconds => new Promise(resolve => setTimeout(resolve, milliseconds));
const tab = Math.random().toString(36).slice(2);
const clock = new Clock(part('audio'));
const timeline = new Timeline(seek);
let view, state, silent, switched, shown, request = new AbortController();
let frame = /^#\d+$/.test(location.hash) ? Number(location.hash.slice(1)) : undefined;

function say(id, text) {
    if (part(id).textContent !== text) {
        part(id).textContent = text;
    }
}

function report() {
    say('error', silent ? SILENT : state.error || (shown?.frame === frame && shown?.failure) || '');
    if (state) {
        say('warnings', [ state.warnings, part('audio').error && UNPLAYABLE ].filter(Boolean).join('\n'));
        say('activity', silent ? '' : state.activity);
    }
}

function play(on) {
    request.abort();
    part('play').textContent = on ? 'Pause' : 'Play';
    if (on) {
        clock.start((frame - 1) / state.fps);
    } else {
        clock.stop();
    }
}

// The address keeps the frame through a reload.
function seek(to) {
    play(false);
    frame = to;
    timeline.moveTo(frame);
    clearTimeout(seek.timer);
    seek.timer = setTimeout(() => history.replaceState(null, '', `#${to}`), STATE_MILLISECONDS);
}

function toggle() {
    if (clock.running) {
        seek(shown?.frame ?? frame);
    } else if (timeline.frames.length > 1) {
        play(true);
    }
}

// Playing keeps to the clock, and skips the frames that there was no time for. Each round starts at the first frame.
function advance() {
    const due = Math.floor(clock.now() * state.fps + 1e-3) + 1;
    if (due > timeline.frames.at(-1)) {
        frame = timeline.frames[0];
        clock.start((frame - 1) / state.fps);
    } else {
        frame = timeline.nearest(due);
    }
    timeline.moveTo(frame);
}

function caption({frame, info}) {
    const samples = info?.wanted ? `, ${info.samples} of ${info.wanted} samples` : '';
    const text = `Frame ${frame}, ${((frame - 1) / state.fps).toFixed(2)} s${samples}${info?.draft ? ', draft' : ''}`;
    say('status', [ text, ...timeline.namesAt(frame) ].join(', '));
}

async function fetchPicture() {
    const {signal} = request = new AbortController(), wanted = frame;
    const query = {
        tab,
        frame,
        denoise : part('denoise').checked,
        draft : clock.running,
        had : shown?.frame === frame ? shown.tag : '',
    };
    const response = await fetch(`picture?${new URLSearchParams(query)}`, {signal});
    if (!response.ok) {
        throw new Error(response.statusText);
    }
    if (response.status === 204) {
        return false;
    }
    const info = JSON.parse(response.headers.get('Domeray-Picture'));
    const body = info ? await createImageBitmap(await response.blob()) : await response.text();
    signal.throwIfAborted();
    shown = {frame : wanted, tag : response.headers.get('Domeray-Tag'), info, failure : info ? '' : body};
    if (info) {
        view.show(body, info);
        body.close();
    } else if (state.denoise === 'NONE') {
        // A frame from the disk is not there. A scene keeps its last good picture.
        view.clear();
    }
    caption(shown);
    report();
    // A slow graphics card must skip pictures, and not queue them. A hidden tab is never painted.
    await Promise.race([ new Promise(requestAnimationFrame), sleep(STATE_MILLISECONDS) ]);
    return true;
}

// One request at a time, so that no picture can overtake another. A slow one is waited for.
async function followPictures() {
    for (let came = true;;) {
        if (clock.running && came) {
            advance();
        }
        if (!timeline.frames.length || (clock.running && shown?.frame === frame)) {
            came = true;
            await sleep(clock.running ? 4 : 50);
        } else {
            came = await fetchPicture().catch(failure => failure.name === 'AbortError' || sleep(STATE_MILLISECONDS));
        }
    }
}

function adopt(next) {
    if (next.audio !== (state?.audio ?? '')) {
        part('audio').removeAttribute('src');
        if (next.audio) {
            part('audio').src = `audio?${next.audio}`;
        }
        part('audio').load();
    }
    part('sound').disabled = !next.audio;
    part('denoise').disabled = next.denoise === 'NONE';
    if ((!switched || next.denoise === 'NONE') && part('denoise').checked !== (next.denoise === 'ON')) {
        part('denoise').checked = next.denoise === 'ON';
        request.abort();
    }
    const relisted = next.frames !== state?.frames;
    state = next;
    say('name', state.name);
    document.title = `${state.name} - domeray`;
    timeline.update(state);
    if (relisted && timeline.frames.length) {
        frame = timeline.nearest(frame ?? state.start);
        timeline.moveTo(frame);
        request.abort();
    }
    if (shown) {
        caption(shown);
    }
}

async function followState() {
    for (;; await sleep(STATE_MILLISECONDS)) {
        try {
            adopt(await (await fetch('state', {signal : AbortSignal.timeout(SILENCE_MILLISECONDS)})).json());
            silent = false;
        } catch {
            silent = true;
            play(false);
        }
        report();
    }
}

// A control that has the focus keeps the keys that work it.
function onKey(event) {
    const step = steps => () => timeline.frames.length && seek(timeline.nearest(frame, steps));
    const action = {...view.keys(), ' ' : toggle, ',' : step(-1), '.' : step(1)}[event.key];
    const owners = event.key === ' ' ? '#play, select, [type=checkbox]' : 'select, [type=range]';
    const owned = (event.key === ' ' || event.key.startsWith('Arrow')) && event.target.matches(owners);
    if (action && !owned && !event.ctrlKey && !event.metaKey && !event.altKey) {
        event.preventDefault();
        action();
    }
}

try {
    view = new View();
    document.onkeydown = onKey;
    part('play').onclick = toggle;
    part('sound').onchange = () => part('audio').muted = !part('sound').checked;
    part('denoise').onchange = () => {
        switched = true;
        request.abort();
    };
    followState();
    followPictures();
} catch (failure) {
    say('error', failure.message);
}
