@import org.smoltline.server.report.Block
@param Block.Table table
<div class="${table.isLong() ? "table" : "table whole"}">
  <p class="caption"><b>Table ${table.number()}.</b> ${table.caption()}</p>
  <table>
    <thead>
      <tr>
        @for(Block.Column column : table.columns())
          <th scope="col" class="${column.align()}">${column.heading()}</th>
        @endfor
      </tr>
    </thead>
    <tbody>
      @for(var row : table.rows())
        <tr>
          @for(int i = 0; i < row.size(); i++)
            !{var column = table.columns().get(i); var text = column.show(row.get(i));}
            <td class="${column.align()}${text.length() <= 24 ? " short" : ""}">${text}</td>
          @endfor
        </tr>
      @endfor
    </tbody>
  </table>
</div>
