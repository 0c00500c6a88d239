@import org.smoltline.server.report.Block
@import org.smoltline.server.report.figure.Drawing
@param Block.Figure figure
<figure>
  <svg viewBox="0 0 ${Drawing.WIDTH} ${Drawing.HEIGHT}" role="img" aria-label="${figure.caption()}">
    @for(Drawing.Shape shape : figure.drawing().shapes())
      <path d="${shape.path()}" fill="${shape.fill()}" stroke="${shape.stroke()}" stroke-dasharray="${shape.dashes()}"></path>
    @endfor
    @for(Drawing.Label label : figure.drawing().labels())
      <text transform="${label.transform()}" text-anchor="${label.anchor()}">${label.text()}</text>
    @endfor
  </svg>
  <figcaption class="caption"><b>Figure ${figure.number()}.</b> ${figure.caption()}</figcaption>
</figure>
