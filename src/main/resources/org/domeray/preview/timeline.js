// The slider over the frames, with the shots and the marks above it.
const part = id => document.getElementById(id);
const MARKS = [ [ 'stale', 'Stale' ], [ 'missing', 'Missing' ] ];

const parse = list => list.split(',').filter(Boolean).flatMap(range => {
    const [first, last = first, step = 1] = range.split(/[-x]/).map(Number);
    return Array.from({length : (last - first) / step + 1}, (_, i) => first + i * step);
});

export class Timeline {
    constructor(seek) {
        this.seek = seek;
        this.frames = [];
        this.state = {shots : []};
        part('timeline').oninput = () => seek(this.frames[part('timeline').value]);
        new ResizeObserver(() => this.drawMarks()).observe(part('marks'));
    }

    // Of the last frame that is not after a number, or else of the first.
    indexOf(frame) {
        let low = 0;
        for (let high = this.frames.length; high - low > 1;) {
            const middle = (low + high) >> 1;
            [low, high] = this.frames[middle] <= frame ? [ middle, high ] : [ low, middle ];
        }
        return low;
    }

    nearest(frame, steps = 0) {
        return this.frames[Math.min(Math.max(this.indexOf(frame) + steps, 0), this.frames.length - 1)];
    }

    moveTo(frame) {
        part('timeline').value = this.indexOf(frame);
    }

    namesAt(frame) {
        return this.state.shots.filter(shot => shot.first <= frame && frame <= shot.last).map(shot => shot.name);
    }

    update(state) {
        const changed = key => JSON.stringify(state[key]) !== JSON.stringify(this.state[key]);
        const [frames, shots, marks] = [ changed('frames'), changed('shots'), changed('missing') || changed('stale') ];
        this.state = state;
        if (frames) {
            this.frames = parse(state.frames);
            part('timeline').max = Math.max(this.frames.length - 1, 0);
            part('timeline').disabled = part('play').disabled = this.frames.length < 2;
        }
        part('still').textContent = state.still;
        if (frames || shots) {
            this.listShots();
        }
        if (frames || marks) {
            this.drawMarks();
        }
    }

    listShots() {
        const {frames} = this;
        const seen = this.state.shots.filter(shot => shot.last >= frames[0] && shot.first <= frames.at(-1));
        part('shots').replaceChildren(...seen.map(shot => {
            const button = document.createElement('button'), first = this.indexOf(shot.first);
            button.textContent = shot.name;
            button.title = `${shot.name}: frames ${shot.first}-${shot.last}`;
            button.style.left = `${100 * first / frames.length}%`;
            button.style.width = `${100 * (this.indexOf(shot.last) + 1 - first) / frames.length}%`;
            button.onclick = () => this.seek(frames[first]);
            return button;
        }));
    }

    // One frame of a long show is still two pixels wide.
    drawMarks() {
        const canvas = part('marks'), pen = canvas.getContext('2d');
        const step = (canvas.width = canvas.clientWidth) / this.frames.length;
        for (const [key, word] of MARKS) {
            const list = this.state[key] ?? '';
            part(key).textContent = part(key).title = list && `${word}: ${list}`;
            pen.fillStyle = getComputedStyle(part(key)).color;
            for (const frame of parse(list)) {
                const left = Math.min(Math.floor(this.indexOf(frame) * step), canvas.width - 2);
                pen.fillRect(left, 0, Math.max(Math.ceil(step), 2), canvas.height);
            }
        }
    }
}
