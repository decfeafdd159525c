// SPDX-License-Identifier: GPL-2.0
// Three gauges, and a chart that slides left under a grid that stays.
"use strict";

function drawGauge(pen, x, y, radius, value, colour, label) {
	const from = 0.75 * Math.PI, sweep = 1.5 * Math.PI;

	pen.lineWidth = radius / 6;
	for (const [style, share] of [["#2c3644", 1], [colour, value]]) {
		pen.strokeStyle = style;
		pen.beginPath();
		pen.arc(x, y, radius, from, from + sweep * share);
		pen.stroke();
	}
	pen.fillStyle = "#e8edf4";
	pen.textAlign = "center";
	pen.font = `${Math.round(radius / 2.4)}px "DejaVu Sans"`;
	pen.fillText((value * 100).toFixed(1), x, y + radius / 7);
	pen.font = '14px "DejaVu Sans"';
	pen.fillText(label, x, y + radius);
}

function drawChart(pen, left, top, width, height, shift) {
	pen.fillStyle = "#1a212b";
	pen.fillRect(left, top, width, height);
	pen.fillStyle = "#2c3644";
	for (let x = 0; x < width; x += 50)
		pen.fillRect(left + x, top, 1, height);
	for (let y = 0; y < height; y += 40)
		pen.fillRect(left, top + y, width, 1);

	pen.lineWidth = 2;
	for (const [colour, period] of [["#4fc3f7", 41], ["#ffb74d", 67]]) {
		pen.strokeStyle = colour;
		pen.beginPath();
		for (let x = 0; x <= width; x += 4) {
			const t = x + shift;
			const level = 0.28 * Math.sin(t / period) + 0.1 * Math.sin(t * 4.3 / period);

			pen.lineTo(left + x, top + Math.round(height * (0.5 + level)));
		}
		pen.stroke();
	}
}

function dashboard() {
	const canvas = document.body.appendChild(document.createElement("canvas"));
	const width = canvas.width = innerWidth, height = canvas.height = innerHeight;
	const pen = canvas.getContext("2d"), half = Math.round(height / 2);

	return step => {
		pen.fillStyle = "#11161d";
		pen.fillRect(0, 0, width, height);
		[["#66bb6a", "Flow"], ["#4fc3f7", "Pressure"], ["#ef5350", "Load"]].forEach(
			([colour, label], i) => drawGauge(
				pen, Math.round(width * (2 * i + 1) / 6), half / 2, half / 3,
				0.5 + 0.4 * Math.sin(step / (17 + 6 * i) + 2 * i), colour, label));
		drawChart(pen, 20, half, width - 40, half - 20, 4 * step);
	};
}
